package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.Failure;
import tycoon.protocol.host.AccountStatus;

class HostLifeIT extends SharedMarket {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** Copies a few of this machine's programs, with their libraries, into a tarball. */
    private static final String MAKE_IMAGE = """
            set -e; mkdir -p image/{etc,root,tmp,usr/{bin,lib,lib64}}; cd image
            ln -s usr/bin usr/lib usr/lib64 .
            for program in bash sh cat ls; do
                cp /usr/bin/$program usr/bin
                cp -L --parents $(ldd /usr/bin/$program | grep -o '/[^ ]*') usr
            done
            echo 'root:x:0:0::/root:/bin/bash' > etc/passwd; echo tiny > etc/image
            tar czf ../market/host0/tiny.tar.gz .
            """;

    @Test
    void filesSurviveStopAndStartAndAResetToAnImageGivesAWritableUsr() {
        market.admin.run("bash", "-c", MAKE_IMAGE).ok();
        market.configure("images.tiny = \"tiny.tar.gz\"").ok();
        User user = tenant(10_000);
        user.ssh("host0", "echo kept > note; sleep 300 >/dev/null 2>&1 &");

        assertThat(user.tycoon("stop host0").ok()).contains("stopped");
        user.tycoon("ssh host0 -- true").refused(1, "stopped", "tycoon start host0");
        user.tycoon("start host0").ok();
        assertThat(user.ssh("host0", "cat note; pgrep -c -f 'sleep 30[0]' || true"))
                .isEqualTo("kept\n0");

        assertThat(user.tycoon("hosts").ok()).contains("images: tiny");
        user.tycoon("create-account host0 1 --account other --image huge").refused(1, "no image named huge", "tiny");
        user.tycoon("reset host0 --image tiny --yes").ok();
        assertThat(user.ssh("host0", "ls; cat /etc/image; echo mine > /usr/bin/new; cat /usr/bin/new"))
                .isEqualTo("tiny\nmine");
        user.tycoon("create-account host0 1 --account other --image tiny").ok();
        assertThat(user.tycoon("ssh host0 --account other -- ls /usr/bin").ok())
                .contains("bash")
                .doesNotContain("new");
    }

    @Test
    void aDrainedHostWarnsRefusesAndRefunds() {
        market.configure().ok();
        User user = tenant(10_000);
        user.ssh("host0", "echo kept > note");
        user.tycoon("admin drain host0").refused(1, "admin");

        market.admin.tycoon("admin drain host0 --notice 1h").ok();
        assertThat(user.tycoon("status").ok()).contains("being drained");
        user.tycoon("create-account host0 1 --account other").refused(1, "draining");
        await().until(() -> user.tycoon("hosts").ok().contains("draining"));

        market.admin.tycoon("admin drain host0 --notice 1").ok();
        await().until(() -> user.balance().held().isZero());
        assertThat(user.balance().available()).isBetween(Credits.of(999), Credits.of(1000));
        assertThat(user.peek().reason()).contains(AccountStatus.Reason.DRAINED);

        market.admin.tycoon("admin drain host0 --undo").ok();
        user.tycoon("fund host0 cpu 1 1000").ok();
        assertThat(user.ssh("host0", "cat note")).isEqualTo("kept");
    }

    @Test
    @Tag("alone")
    void theOwnerKeepsACoreAndTenantsAreFrozenAtNoChargeWhileItIsBusy() {
        market.configure().ok();
        User user = tenant(10_000);
        user.startWork("host0");
        market.configure(
                        "owner.cores = 1",
                        "owner.freeze_above = " + 0.7 * CORES,
                        "owner.freeze_after = \"1s\"",
                        "owner.thaw_below = " + 0.65 * CORES,
                        "owner.thaw_after = \"1s\"")
                .ok();
        List<Run> load = IntStream.range(0, 4 * CORES)
                .mapToObj(index -> market.admin.start(
                        List.of("setsid", "nice", "-n-10", "timeout", "120", "sha256sum", "/dev/zero")))
                .toList();
        try {
            // The owner's load starves this process too, so that connecting can time out.
            Supplier<AccountStatus> frozen = () -> await().ignoreException(Failure.class)
                    .until(
                            user::peek,
                            account -> account.reason().equals(Optional.of(AccountStatus.Reason.OWNER_BUSY)));
            Credits spent = frozen.get().cpu().spent();
            await().until(() -> user.tycoon("hosts --json").out().contains("owner_busy"));
            AccountStatus.Position cpu = frozen.get().cpu();
            assertThat(cpu.spent()).isEqualTo(spent);
            assertThat(cpu.capacity()).isEqualTo(CORES - 1);
        } finally {
            load.forEach(run -> run.process.destroy());
        }
        await().atMost(Run.PATIENCE).until(() -> user.peek().state() == AccountStatus.State.RUNNING);
    }

    @Test
    void aMistakeInTheSettingsIsReportedWithItsLine() {
        try {
            market.configure("market.charging = \"sometimes\"").refused(1, "auctioneer.toml, line 3", "contended");
        } finally {
            market.configure().ok();
        }
    }
}
