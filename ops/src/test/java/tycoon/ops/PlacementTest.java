package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.protocol.Endpoint;
import tycoon.security.Digest;
import tycoon.service.Listen;

class PlacementTest {
    private static Placement placement(String address, @Nullable String advertised, @Nullable String bank) {
        return new Placement(
                address,
                Optional.ofNullable(advertised),
                Optional.ofNullable(bank).map(name -> new Endpoint(name, 7700, Digest.ZERO)));
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1,, bank.example.org, listens on loopback",
        "::1,, bank.example.org, listens on loopback",
        "127.0.0.1, node01.example.org, bank.example.org, listens on loopback",
        "0.0.0.0, localhost, bank.example.org, advertises loopback",
        "auto,, 127.0.0.1, faces the bank on loopback",
        "0.0.0.0,, 127.0.0.1, faces the bank on loopback"
    })
    void aServiceThatOthersCouldNotReachIsWarnedOf(
            String address, @Nullable String advertised, String bank, String words) {
        Placement placement = placement(address, advertised, bank);

        assertThat(placement.warning(placement.listen(7702)).orElseThrow()).contains(words, "--listen");
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1,, 127.0.0.1", "127.0.0.1,,", "0.0.0.0, node01.example.org, bank.example.org"})
    void whatTheOperatorTypedStands(String address, @Nullable String advertised, @Nullable String bank) {
        Placement placement = placement(address, advertised, bank);

        assertThat(placement.listen(7702)).isEqualTo(new Listen(address, 7702, Optional.ofNullable(advertised)));
        assertThat(placement.warning(placement.listen(7702))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"auto, give an address", "0.0.0.0, --advertise"})
    void withoutABankNoAddressIsGuessed(String address, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> placement(address, null, null).listen(7700))
                .withMessageContaining(words);
    }
}
