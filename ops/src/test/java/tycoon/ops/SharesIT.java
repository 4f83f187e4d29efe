package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.host.AccountStatus;

class SharesIT extends SharedMarket {
    private static final Offset<Double> FIVE_POINTS = within(0.05);

    @Test
    void thePapersFourLinesWorkAsWritten() {
        User user = newUser();
        user.tycoon("create_account host0 10 10 10").ok();
        user.tycoon("fund host0 cpu 90 1000").ok();
        user.tycoon("set_interval host0 cpu 2000").ok();

        assertThat(user.tycoon("get_status host0").ok())
                .contains("running", "100%", "SHARE", "USING", "COST/H", "LASTS");
        AccountStatus.Position cpu = user.status("host0").cpu();
        assertThat(cpu.interval()).isEqualTo(Duration.ofSeconds(2000));
        assertThat(cpu.balance().plus(cpu.spent())).isEqualTo(Credits.of(100));
        assertThat(user.balance().available()).isEqualTo(Credits.of(880));
        assertThat(user.tycoon("status --json").ok())
                .contains("\"state\": \"running\"", "\"interval_seconds\": 2000,", "\"share\": 1", "\"price\": \"");
    }

    @Test
    void theCpuFollowsTheBidsAndEveryCreditIsAccountedFor() {
        Credits earnedBefore = market.member("host0").balance().available();
        User small = tenant(3000);
        User large = tenant(1000);
        small.startWork("host0");
        large.startWork("host0");
        assertThat(Work.shares("host0", small, large).get(0)).isCloseTo(0.25, FIVE_POINTS);

        small.tycoon("set-interval host0 cpu 333").ok();
        assertThat(small.status("host0").cpu().share()).isCloseTo(0.75, within(0.005));
        assertThat(Work.shares("host0", small, large).get(0)).isCloseTo(0.75, FIVE_POINTS);

        small.ssh("host0", "pkill sha256sum");
        await().until(() -> small.peek().cpu().usage() < 0.01);
        AccountStatus.Position idle = small.status("host0").cpu();
        assertThat(idle.spending().toDouble()).isLessThan(0.02 * idle.bid().toDouble());

        Stream.of(small, large).forEach(user -> user.tycoon("refund host0").ok());
        Credits earned = market.member("host0").balance().available().minus(earnedBefore);
        assertThat(earned).isGreaterThan(Credits.parse("0.1"));
        assertThat(small.balance().available().plus(large.balance().available()).plus(earned))
                .isEqualTo(Credits.of(2000));
        assertThat(List.of(small.balance().held(), large.balance().held())).containsOnly(Credits.ZERO);
    }

    @Test
    void aVmOutOfCreditIsFrozenSaysWhyAndThawsWithItsWork() {
        User user = tenant(10_000);
        user.startWork("host0");
        user.tycoon("set-interval host0 cpu 1").ok();
        await().until(() -> user.peek().state() == AccountStatus.State.FROZEN);

        assertThat(user.tycoon("status").ok()).contains("frozen (out of credit)", "tycoon fund", "files are erased");
        user.tycoon("ssh host0 -- true").refused(1, "frozen", "tycoon fund");
        await().until(() -> user.peek().cpu().usage() == 0);

        // A change to the network's policy rebuilds the relay, which is frozen with the VM.
        market.configure("network.deny = [\"192.0.2.0/24\"]").ok();
        assertThat(Run.read(market.directory.resolve("host0/service.log"))).doesNotContain("WARN");
        user.tycoon("fund host0 cpu 5 1000").ok();
        assertThat(user.ssh("host0", "pgrep -c sha256sum")).isNotEqualTo("0");
    }

    @Test
    void aTinyBidIsOutbidOnAFullCpuAndThawsByItself() {
        User tiny = tenant(10_000_000);
        User large = tenant(1000);
        large.startWork("host0");
        await().until(() -> tiny.peek().reason().equals(Optional.of(AccountStatus.Reason.OUTBID)));

        large.tycoon("refund host0").ok();
        await().until(() -> tiny.peek().state() == AccountStatus.State.RUNNING);
        assertThat(tiny.ssh("host0", "echo awake")).isEqualTo("awake");
    }
}
