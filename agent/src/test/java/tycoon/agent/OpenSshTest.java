package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.security.SshKey;

class OpenSshTest {
    private static final Path LAUNCHER = Path.of("/opt/tycoon");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {"plain", "two  spaces", "it's", "say \"hi\"", "100%h%", "back\\slash\\", "[a]*?", "$HOME `id` #;"
            })
    void theRealClientFindsTheLauncherTheProfileAndTheKeyWhateverTheirPath(String name) throws Exception {
        assumeTrue(
                Boolean.getBoolean("tycoon.skipNone") || Files.isExecutable(Path.of("/usr/bin/ssh")),
                "needs the OpenSSH client");
        Path home = Files.createDirectory(directory.resolve(name));
        Path launcher = Files.writeString(
                home.resolve("launcher"), "#!/bin/sh\nprintf 'proxy<%s>' \"$TYCOON_HOME\" \"$@\" > \"$0.log\"\n");
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
        new SshFiles(home).loginKey(new SecureRandom());
        Path config = directory.resolve("config");
        new OpenSsh(home).install(launcher, config);

        assertThat(output("ssh", "-F", config.toString(), "-G", "a.host0.tycoon"))
                .contains("userknownhostsfile " + home + "/ssh/known_hosts\n", "stricthostkeychecking true");
        // The launcher answers nothing, so ssh stops there. With -vv it has said by then which key it loaded.
        assertThat(output("ssh", "-F", config.toString(), "-vv", "a.host0.tycoon")
                        .replace("\\\\", "\\"))
                .contains(home + "/ssh/id_ed25519")
                .doesNotContain("/ssh/id_ed25519 type -1");
        assertThat(home.resolve("launcher.log"))
                .hasContent("proxy<" + home + ">proxy<ssh-proxy>proxy<-->proxy<a.host0.tycoon>");
    }

    private static String output(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        return output;
    }

    @Test
    void theIncludeGoesOnTopOnceAndTheRestOfTheFileStaysAsItWas() throws IOException {
        byte[] own = "Host caf\u00e9\r\n  User me".getBytes(StandardCharsets.ISO_8859_1);
        Path real = Files.write(directory.resolve("dotfiles"), own);
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r--r--"));
        Path link = Files.createSymbolicLink(directory.resolve("config"), real);
        for (String profile : List.of("first", "second", "second")) {
            new OpenSsh(directory.resolve(profile)).install(LAUNCHER, link);
        }
        assertThat(link).isSymbolicLink();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r--r--");
        assertThat(Files.readAllBytes(real)).endsWith(own);
        assertThat(Files.readAllLines(real, StandardCharsets.ISO_8859_1))
                .hasSize(4)
                .element(1)
                .isEqualTo("Include \"" + directory + "/second/ssh/config\"");
    }

    @Test
    void whatCannotBeAConfigurationIsRefused() {
        OpenSsh ssh = new OpenSsh(directory);
        assertThatThrownBy(() -> ssh.install(LAUNCHER, directory)).hasMessageContaining("--print");
        assertThatThrownBy(() -> ssh.install(LAUNCHER, directory.resolve("ssh/config")))
                .hasMessageContaining("--print");
        assertThatThrownBy(() -> ssh.stanza(Path.of("/a\nb"))).hasMessageContaining("line break");
    }

    @Test
    void aRecreatedVmsKeyReplacesOnlyItsOwn() throws IOException {
        SshFiles files = new SshFiles(directory);
        List<SshKey> keys = Stream.generate(
                        () -> SshKey.generate(new SecureRandom()).publicKey())
                .limit(3)
                .toList();
        files.trust(VmName.parse("host0.tycoon"), keys.get(0));
        files.trust(VmName.parse("b.host0.tycoon"), keys.get(1));
        files.trust(VmName.parse("host0.tycoon"), keys.get(2));
        assertThat(Files.readAllLines(files.knownHosts()))
                .containsExactly(
                        "b.host0.tycoon,b.host0.tycoon " + keys.get(1),
                        "default.host0.tycoon,host0.tycoon " + keys.get(2));
    }

    @Test
    void commandsAtOnceAgreeOnOneLoginKey() {
        assertThat(Set.copyOf(Parallel.map(
                        List.of(1, 2, 3, 4), index -> new SshFiles(directory).loginKey(new SecureRandom()))))
                .hasSize(1);
    }
}
