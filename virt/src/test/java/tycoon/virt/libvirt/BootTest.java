package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class BootTest {
    private final Path file;

    BootTest(@TempDir Path directory) {
        this.file = directory.resolve("up");
    }

    @Test
    void keepsTheFormatThatALaterVersionAdoptsVmsBy() throws IOException {
        Boot boot = new Boot("run", new ProcessId(7, 42), "a.slice/b\\x2dvm1.scope", "ssh-ed25519 AAAA", 5, 6);
        boot.save(file);

        assertThat(file).hasContent("2\nrun\n7@42\na.slice/b\\x2dvm1.scope\nssh-ed25519 AAAA\n5\n6\n");
        assertThat(Boot.load(file)).contains(boot);
    }

    @Test
    void isAbsentUntilSaved() throws IOException {
        assertThat(Boot.load(file)).isEmpty();
    }

    @Test
    void refusesALaterFormat() throws IOException {
        Files.writeString(file, "3\nrun\n7@42\ngroup\nkey\n5\n6\n");

        assertThatThrownBy(() -> Boot.load(file)).hasMessageContaining("another version");
    }
}
