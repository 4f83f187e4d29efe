package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;

class SshIT extends SharedMarket {
    @Test
    void sshRunsInAPrivateVmAndPassesOnTheStatus() {
        User first = tenant(10_000);
        User second = tenant(10_000);
        first.ssh("host0", "echo mine > ~/note");

        Run.Result result = first.tycoon("ssh host0 --", "cat ~/note; echo é >&2; exit 7");
        assertThat(List.of(result.status(), result.out(), result.err())).containsExactly(7, "mine\n", "é\n");
        assertThat(second.ssh("host0", "ls ~")).isEmpty();
        assertThat(first.ssh("host0", "cat /proc/self/uid_map"))
                .matches("0 +[1-9][0-9]+ +65536")
                .isNotEqualTo(second.ssh("host0", "cat /proc/self/uid_map"));
    }

    @Test
    void plainSshScpAndRsyncWorkAndAreChargedEvenAfterTheVmIsMadeAgain() throws IOException {
        User user = tenant(10_000);
        Path config = market.scratch.path().resolve("ssh_config");
        user.tycoon("ssh-config --file", config).ok();
        byte[] data = new byte[3 << 20];
        new Random(1).nextBytes(data);
        Files.write(market.scratch.path().resolve("sent"), data);

        user.run("scp", "-F", config, "sent", "host0.tycoon:data").ok();
        user.run("rsync", "-e", "ssh -F ssh_config", "host0.tycoon:data", "fetched")
                .ok();
        assertThat(market.scratch.path().resolve("fetched")).hasBinaryContent(data);

        Duration before = user.status("host0").cpuTime();
        String took = user.run(
                        "ssh",
                        "-F",
                        config,
                        "host0.tycoon",
                        "TIMEFORMAT=%U; { time head -c 200M /dev/zero | sha256sum >/dev/null; } 2>&1")
                .ok();
        await().until(() -> user.peek().cpuTime().minus(before).toMillis() >= 1000 * Double.parseDouble(took));
        assertThat(user.status("host0").cpu().spent()).isGreaterThan(Credits.ZERO);

        user.tycoon("delete-account host0 --yes").ok();
        user.tycoon("create-account host0 1").ok();
        Run.Result again = user.run("ssh", "-F", config, "host0.tycoon", "ls");
        assertThat(again.ok() + again.err()).isEmpty();
        assertThat(user.run("ssh", "-G", "-F", config, "host0.tycoon").ok()).contains("stricthostkeychecking true");
    }

    @Test
    void aClientNeedsNoRoot() throws IOException {
        try (ScratchDirectory shared = ScratchDirectory.in(Path.of("/var/tmp"), "tycoon-client")) {
            Path jar = Files.copy(
                    User.LAUNCHER.resolveSibling(".build/tycoon.jar"),
                    shared.path().resolve("tycoon.jar"));
            market.admin.run("chown", "-R", "nobody", shared.path()).ok();
            Function<String, String> asNobody = line -> new Run(
                            shared.path(),
                            Map.of(
                                    "TYCOON_HOME",
                                    shared.path().resolve("profile").toString()),
                            Stream.concat(
                                            Stream.of(
                                                    "setpriv",
                                                    "--reuid=nobody",
                                                    "--regid=nogroup",
                                                    "--clear-groups",
                                                    ProcessHandle.current()
                                                            .info()
                                                            .command()
                                                            .orElseThrow(),
                                                    "-XX:-UsePerfData",
                                                    "-jar",
                                                    jar.toString()),
                                            Stream.of(line.split(" ")))
                                    .toList())
                    .end()
                    .ok();
            asNobody.apply("join "
                    + market.admin
                            .tycoon("admin invite unprivileged --credits 3")
                            .ok());
            asNobody.apply("create-account host0 1");

            assertThat(asNobody.apply("ssh host0 -- whoami")).isEqualTo("root");
            asNobody.apply("delete-account host0");
        }
    }

    @Test
    void aOneHostCommandLoadsNoServerClass() {
        User user = tenant(10_000);
        Path log = market.scratch.path().resolve("classes");
        user.run(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-Xlog:class+load:file=classes",
                        "-jar",
                        User.LAUNCHER.resolveSibling(".build/tycoon.jar"),
                        "status",
                        "host0")
                .ok();

        assertThat(Run.read(log))
                .contains("tycoon.protocol.host.AccountStatus")
                .doesNotContain("io.netty", "io.vertx", "tycoon.service.", "org.jdbi", "org.libvirt");
    }
}
