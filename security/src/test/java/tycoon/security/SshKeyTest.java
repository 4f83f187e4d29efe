package tycoon.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SshKeyTest {
    @TempDir
    Path directory;

    private static String sshKeygen(String... arguments) throws Exception {
        Process process = new ProcessBuilder(Stream.concat(Stream.of("ssh-keygen"), Stream.of(arguments))
                        .toList())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @ParameterizedTest
    @ValueSource(strings = {"ed25519", "ecdsa", "rsa"})
    void acceptsWhatSshKeygenWrites(String type) throws Exception {
        sshKeygen("-q", "-t", type, "-N", "", "-C", "a comment, with \"words\"", "-f", directory + "/id");
        String line = Files.readString(directory.resolve("id.pub"));
        assertThat(line).startsWith(SshKey.parse(line) + " a comment");
        assertThatThrownBy(() -> SshKey.parse(Files.readString(directory.resolve("id"))))
                .hasMessageContaining("give the .pub file");
        assertThatThrownBy(() -> SshKey.parse(sshKeygen("-e", "-f", directory + "/id.pub")))
                .hasMessageContaining("ssh-keygen -i");
        assertThatThrownBy(() -> SshKey.parse(line.substring(0, line.indexOf(' ') + 41)))
                .hasMessageContaining("cut short");
    }

    @Test
    void opensshReadsTheKeysThatWeMake() throws Exception {
        SshKey.Pair pair = SshKey.generate(new SecureRandom());
        PrivateFiles.replace(directory.resolve("id"), pair.privatePem().getBytes(UTF_8));
        assertThat(SshKey.parse(sshKeygen("-y", "-f", directory + "/id"))).isEqualTo(pair.publicKey());
    }

    @Test
    void letsNoOptionOrSecondLineThrough() {
        SshKey key = SshKey.generate(new SecureRandom()).publicKey();
        assertThat(SshKey.parse(key + "\ncommand=\"x\" " + key)).isEqualTo(key);
        assertThatThrownBy(() -> SshKey.parse("command=\"x\" " + key)).hasMessageContaining("not a plain");
        assertThatThrownBy(() -> SshKey.parse("ssh-dss AAAA")).hasMessageContaining("dropped DSA");
    }

    @Property(seed = "3", tries = 300)
    void refusesNoiseWithAReason(@ForAll byte[] blob) {
        assertThatThrownBy(() -> SshKey.parse("ssh-rsa " + Bytes.of(blob))).hasMessageContaining("damaged");
    }
}
