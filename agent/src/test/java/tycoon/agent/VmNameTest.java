package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.SecureRandom;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Name;
import tycoon.protocol.host.HostApi;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.SshKey;

class VmNameTest {
    @Property(tries = 100, seed = "1")
    void bothSpellingsReadBack(
            @ForAll @CharRange(from = 'a', to = 'z') @StringLength(min = 1, max = 32) String host,
            @ForAll @CharRange(from = 'a', to = 'z') @StringLength(min = 1, max = 32) String account) {
        for (VmName vm : List.of(
                new VmName(new Name(host), new Name(account)), new VmName(new Name(host), Name.DEFAULT_ACCOUNT))) {
            assertThat(VmName.parse(vm.toString()))
                    .isEqualTo(VmName.parse(vm.inFull()))
                    .isEqualTo(vm);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"host0", "tycoon", ".tycoon", "a.b.c.tycoon", "a..tycoon", "a b.tycoon"})
    void otherNamesAreRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> VmName.parse(text));
    }

    @Test
    void aKeyCountsOnlyIfTheHostSignedItForThatVm() {
        SecureRandom random = new SecureRandom();
        SigningKey host = SigningKey.ed25519(random);
        SshKey key = SshKey.generate(random).publicKey();
        VmName vm = VmName.parse("host0.tycoon");
        Envelope signed =
                HostApi.VmKey.STATEMENT.sign(host, new HostApi.VmKey(vm.host(), FakeMarket.USER, vm.account(), key));

        assertThat(vm.keyIn(signed, host.verifyingKey(), FakeMarket.USER)).isEqualTo(key);
        assertThatThrownBy(() -> vm.keyIn(signed, SigningKey.ed25519(random).verifyingKey(), FakeMarket.USER))
                .hasMessageContaining("signature");
        assertThatThrownBy(() -> vm.keyIn(signed, host.verifyingKey(), new Name("bob")))
                .hasMessageContaining("another VM");
        for (String other : List.of("host1.tycoon", "second.host0.tycoon")) {
            assertThatThrownBy(() -> VmName.parse(other).keyIn(signed, host.verifyingKey(), FakeMarket.USER))
                    .hasMessageContaining("another VM");
        }
    }
}
