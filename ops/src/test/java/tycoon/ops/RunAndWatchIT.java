package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tycoon.agent.News;
import tycoon.market.Credits;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.host.AccountStatus;

@Tag("slow")
class RunAndWatchIT extends SharedMarket {
    private static final String ON_TWO = "run -n 2 --rate 0.01 ";

    @Override
    Object[] options() {
        return new Object[] {"--hosts", 2, "--memory", "512M", "--disk", "512M"};
    }

    private static void awaitAllEndedAndReturned(User user) {
        BankClient bank = new BankClient(user.caller());
        await().until(() -> bank.balance().held().isZero());
        Credits charged = Credits.sum(bank.history(Optional.empty(), 1000).stream()
                .filter(entry -> entry.kind() == Entry.Kind.SETTLE)
                .map(Entry::amount));
        assertThat(bank.balance().available().plus(charged)).isEqualTo(Credits.of(1000));
        assertThat(charged).isLessThan(Credits.of(4));
        assertThat(user.accounts("all")).isEmpty();
    }

    private static void awaitBothStarted(Run run) {
        await().until(() ->
                run.soFar().contains("host0: up") && run.soFar().contains("host1: up") || !run.process.isAlive());
    }

    @Test
    void everyPartGetsTheInputAndItsRankAndItsLinesAreLabelled() {
        User user = newUser();
        Run.Result result = user.run(
                "sh",
                "-c",
                "seq 100000 | \"$0\" " + ON_TWO
                        + "-- sh -c 'echo $TYCOON_RANK/$TYCOON_SIZE $(wc -l) \"$0\"; echo $TYCOON_HOST >&2' 'a  b'",
                User.LAUNCHER);

        assertThat(result.ok().lines())
                .allMatch(line -> line.matches("host[01]: .*"))
                .map(line -> line.substring(7))
                .containsExactlyInAnyOrder("0/2 100000 a  b", "1/2 100000 a  b");
        assertThat(result.err()).contains("host0: host0\n", "host1: host1\n", "Returned");
        user.tycoon("run -n 3 --rate 0.01 -- true").refused(1, "needs 3 hosts");
        user.tycoon("run --rate 0 -- true").refused(2, "above 0");
        awaitAllEndedAndReturned(user);
    }

    @Test
    void aFailingPartEndsTheOthersAndGivesItsStatus() {
        User user = newUser();

        assertThat(user.tycoon(ON_TWO + "--", "[ $TYCOON_RANK = 0 ] || exit 7; sleep 1000")
                        .status())
                .isEqualTo(7);
        awaitAllEndedAndReturned(user);
    }

    @Test
    void ctrlCReachesEveryPart() {
        User user = newUser();
        Run run = user.start(List.of(
                "env",
                "--default-signal=INT",
                User.LAUNCHER.toString(),
                "run",
                "-n",
                "2",
                "--rate",
                "0.01",
                "--",
                "trap 'echo tidied; exit' INT; echo up; sleep 1000"));
        awaitBothStarted(run);
        user.run("kill", "-INT", run.process.pid()).ok();

        Run.Result result = run.end();
        assertThat(result.status()).isEqualTo(130);
        assertThat(result.out()).contains("host0: tidied", "host1: tidied");
        awaitAllEndedAndReturned(user);
    }

    @Test
    void aRunIsToppedUpAndWhenItsClientVanishesTheHostsEndItAndReturnItsCredits() {
        User user = newUser();
        Run run = user.begin(ON_TWO + "--lease 8s --", "echo up; sha256sum /dev/zero & sleep 98765");
        awaitBothStarted(run);
        await().until(() -> isRunning("98765"));
        AccountStatus part = user.peek();
        user.tycoon("set-interval host0 cpu 15 --account", part.account()).ok();
        await().until(() -> user.peek().cpu().interval().toSeconds() > 600);
        await().untilAsserted(() -> assertThat(user.peek().cpu().bid().toDouble())
                .isCloseTo(part.cpu().bid().toDouble(), withinPercentage(1)));
        run.process.destroyForcibly();

        awaitAllEndedAndReturned(user);
        await().until(() -> !isRunning("98765"));
    }

    private static boolean isRunning(String argument) {
        return ProcessHandle.allProcesses()
                .anyMatch(process -> process.info().commandLine().orElse("").endsWith("sleep " + argument));
    }

    @Test
    void watchFollowsEventsAcrossHostsThroughALostHostAndResumesAfterABreak() {
        User user = newUser();
        user.tycoon("create-account all 1 --steady").ok();
        Run watch = user.begin("watch");
        try {
            await().until(() ->
                    watch.soFar().contains("host0 created") && watch.soFar().contains("host1 created"));
            market.kill("host1");
            user.startWork("host0");
            user.tycoon("set-interval host0 cpu 2").ok();
            await().until(() -> Stream.of("host1 host_lost", "host0 low_credit", "host0 frozen")
                    .allMatch(watch.soFar()::contains));
            assertThat(user.tycoon("run --rate 0.01 --no-label --hosts host1,host0 -- hostname")
                            .ok())
                    .isEqualTo("host0");
            market.up();
            await().until(() ->
                    watch.soFar().contains("host1 host_back") && watch.soFar().contains("deleted"));
        } finally {
            watch.process.destroy();
            watch.end();
        }
        user.tycoon("fund host1 cpu 1 100").ok();

        assertThat(user.tycoon("watch host1 --once --json").json(News.class).kind())
                .isEqualTo("funded");
        assertThat(user.tycoon("watch host1 --once").ok()).isEmpty();
        user.tycoon("watch host9").refused(1, "host9");
    }
}
