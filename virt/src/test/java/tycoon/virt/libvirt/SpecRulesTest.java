package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.virt.Isolation;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

final class SpecRulesTest {
    private static final long LEAST = 16L << 20;
    private static final String KEY = "ssh-ed25519 AAAAC3Nz+/=";

    @ParameterizedTest
    @ValueSource(
            strings = {KEY, KEY + " Zoë at home\r\n", "ecdsa-sha2-nistp256 AAAA", "sk-ssh-ed25519@openssh.com AAAA x"})
    void takesKeysAsSshKeygenWritesThem(String key) {
        assertThatCode(() -> check("host0", key, LEAST, LEAST, 16)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ssh-ed25519", KEY + " one\n" + KEY, "no-pty " + KEY})
    void refusesAnythingButOneBareKey(String key) {
        assertThatThrownBy(() -> check("host0", key, LEAST, LEAST, 16)).hasMessageContaining("a login key is one line");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-a", "a b", "a\n", "a/b", "<a>"})
    void refusesAHostNameThatIsNotOneWord(String name) {
        assertThatThrownBy(() -> check(name, KEY, LEAST, LEAST, 16)).hasMessageContaining("a host name is");
    }

    @Test
    void namesTheLimitThatIsOutOfRange() {
        assertThatThrownBy(() -> check("a", KEY, LEAST - 1, LEAST, 16)).hasMessageContaining("16 MiB of memory");
        assertThatThrownBy(() -> check("a", KEY, LEAST, LEAST - 1, 16)).hasMessageContaining("16 MiB of disk");
        assertThatThrownBy(() -> check("a", KEY, 3 * LEAST, LEAST, 16)).hasMessageContaining("more than its most");
        assertThatThrownBy(() -> check("a", KEY, LEAST, LEAST, 15)).hasMessageContaining("from 16 to");
        assertThatThrownBy(() -> check("a", KEY, LEAST, LEAST, Integer.MAX_VALUE))
                .hasMessageContaining("from 16 to");
    }

    private static void check(String hostname, String key, long memory, long disk, int processes) {
        SpecRules.check(new VmSpec(
                new VmId(1),
                Isolation.LXC,
                hostname,
                List.of(key),
                Optional.empty(),
                new VmSpec.Allowance(memory, 2 * LEAST),
                new VmSpec.Allowance(disk, 2 * LEAST),
                processes));
    }
}
