package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the packages outside the checkout and uses them. Installing them is for {@code ops/test --slow}. */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(NeedsVms.class)
class PackagesIT {
    private User user = new User("profile", Path.of(""));

    @BeforeAll
    void unpack(@TempDir Path scratch) {
        user = new User("profile", scratch);
        pack("packages");
        shell(
                "dpkg-deb -R packages/tycoon_*.deb deb && mkdir 'my tools' && tar -xf packages/*.tar.gz -C 'my tools' --strip-components=1");
    }

    private void pack(String directory) {
        user.run(
                        User.LAUNCHER.resolveSibling("ops/package"),
                        "--jar",
                        User.LAUNCHER.resolveSibling("ops/target/tycoon.jar"),
                        directory)
                .ok();
    }

    private String shell(String script) {
        return user.run("bash", "-ec", script).ok();
    }

    @Test
    void packingAgainGivesTheSameBytes() {
        pack("again");
        assertThat(shell("cd again; sha256sum *")).hasLineCount(3).isEqualTo(shell("cd packages; sha256sum *"));
    }

    @Test
    void theTarballsClientJoinsTheDebsBankWithOnlyJavaOnItsPath() {
        Run bank = user.start(
                List.of(user.scratch() + "/deb/usr/bin/tycoon", "serve", "bank", "--dir", "bank", "--port", "0"));
        try {
            await().atMost(Run.PATIENCE).until(() -> bank.soFar().contains("listening") || !bank.process.isAlive());
            String out = shell("""
                invite=$(<bank/admin.invite)
                mkdir path
                ln -s "$(command -v java)" "$(command -v readlink)" "$PWD/my tools/bin/tycoon" path
                PATH=$PWD/path
                tycoon join "$invite"
                tycoon serve sls --dir sls --invite "$(tycoon admin invite sls1 --role sls)" --join-only
                """);
            assertThat(out).contains("admin", "The key of sls1 is in");
        } finally {
            bank.process.destroy();
            bank.end();
        }
    }

    @Test
    void aLinkNamedForAPbsCommandRunsIt() {
        assertThat(shell("ln -s deb/usr/bin/tycoon qstat; ./qstat --help")).contains("tycoon qstat");
    }

    @Test
    void withoutJavaTheCommandSaysWhatToInstall() {
        user.run("env", "JAVA_HOME=/nowhere", "deb/usr/bin/tycoon", "status")
                .refused(1, "/nowhere/bin/java", "Install Java 17");
    }

    @Test
    void aTimeToConnectThatIsNoNumberIsRefused() {
        user.run("env", "TYCOON_CONNECT_SECONDS=soon", "deb/usr/bin/tycoon", "status")
                .refused(2, "from 1 to 999");
    }

    @Test
    void bashCompletesCommandsAndOptions() {
        String out = shell("""
            set +e
            source deb/usr/share/bash-completion/completions/tycoon
            offer() { COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"; _complete_tycoon; echo "${COMPREPLY[*]}"; }
            offer tycoon create-
            offer tycoon admin inv
            offer tycoon serve auctioneer --set
            """);
        assertThat(out.lines()).containsExactly("create-account", "invite", "--settings");
    }

    @Test
    void everyCommandHasAManPageThatSetsCleanly() {
        String pages = "deb/usr/share/man/man1/";
        assertThat(HelpTest.commands())
                .allSatisfy(command -> assertThat(user.scratch()
                                .resolve(pages
                                        + command.getCommandSpec()
                                                .qualifiedName()
                                                .replace(' ', '-') + ".1.gz"))
                        .exists());
        assertThat(shell("zcat " + pages + "* | groff -man -Tutf8 -ww -z 2>&1")).isEmpty();
        assertThat(shell("zcat " + pages + "tycoon-serve-sls.1.gz | groff -man -Tascii -P-cbou"))
                .contains(
                        "--renewals N",
                        "The budget, in renewals a second",
                        "tycoon serve sls --invite \"$(tycoon admin invite");
    }

    @Test
    void aClientIsAskedOnlyForJavaAndSshAndItsSettingsAreConffiles() {
        assertThat(shell("dpkg-deb -f packages/tycoon_*.deb Depends Recommends"))
                .isEqualTo("Depends: default-jre-headless (>= 2:1.17) | java17-runtime-headless, openssh-client");
        assertThat(shell("dpkg-deb -f packages/tycoon-host_*.deb Depends"))
                .contains("libvirt-daemon-driver-lxc", "slirp4netns");
        assertThat(shell("cat deb/DEBIAN/conffiles").lines())
                .containsExactlyInAnyOrderElementsOf(Stream.of(ServiceKind.values())
                        .map(kind -> "/etc/tycoon/" + kind + ".conf")
                        .toList());
    }
}
