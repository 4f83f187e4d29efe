package tycoon.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.security.Digest;

class EndpointTest {
    @ParameterizedTest
    @CsvSource({"node-1.example.org,node-1.example.org:7000", "127.0.0.1,127.0.0.1:7000", "::1,[::1]:7000"})
    void isWrittenAsAUrlHasIt(String address, String authority) {
        assertThat(new Endpoint(address, 7000, Digest.ZERO).authority()).isEqualTo(authority);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/b", "a@b", "a b", "a\r\nb", "-a", "[::1]", "node:7000", "127.0.0.1:7000"})
    void refusesWhatIsMoreThanAnAddress(String address) {
        assertThatIllegalArgumentException().isThrownBy(() -> new Endpoint(address, 7000, Digest.ZERO));
    }

    @ParameterizedTest
    @ValueSource(strings = {"db:7000", "cafe:80", "a:b:c", ":::"})
    void doesNotTakeAHexNameWithAPortForIpv6(String address) {
        assertThatIllegalArgumentException().isThrownBy(() -> Endpoint.requireAddress(address));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 65_536})
    void refusesAPortOutOfRange(int port) {
        assertThatIllegalArgumentException().isThrownBy(() -> new Endpoint("node", port, Digest.ZERO));
    }
}
