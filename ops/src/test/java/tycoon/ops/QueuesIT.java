package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tycoon.agent.Agent;
import tycoon.agent.HostSet;
import tycoon.market.Credits;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.client.Https;

/** Pre-emption and reservations on one real host. */
class QueuesIT extends BrokerMarket {
    private static final String SPIN = "while :; do :; done";

    @Override
    Object[] options() {
        return new Object[] {"--memory", "1G", "--disk", "1G"};
    }

    @Test
    void anUrgentJobSuspendsAFullQueueWhoseTasksThenFinishWhole() {
        User user = newUser();
        user.tycoon("queue create lab --budget 50 --rate 0.01 --order deadline").ok();
        int cores = (int) user.agent().hosts().get(0).advertisement().cpu().capacity();
        JobId slow = submit(
                user,
                "--queue lab --array 1-" + cores,
                "n=0; for i in $(seq 100); do sleep 0.1; n=$((n + i)); done; echo $n");
        await().until(() -> peek(user, slow).tasks().running() == cores);

        JobId urgent = submit(user, "--queue lab --deadline 30s", "date +%s%3N; sleep 1");

        JobStatus hurried = finish(user, urgent);
        System.out.println("RESULT an urgent job starts after "
                + (Long.parseLong(user.tycoon("logs", urgent).ok())
                        - hurried.submitted().toEpochMilli()) + " ms");
        assertThat(finish(user, slow).preemption()).contains(new JobStatus.Preemption(1, 0, Duration.ZERO));
        assertThat(user.tycoon("logs", slow).ok().lines()).hasSize(cores).containsOnly("5050");
        Credits spent = hurried.spent().plus(peek(user, slow).spent());
        assertThat(user.tycoon("queue list").ok()).contains("idle");
        user.tycoon("queue close lab").ok();
        await().until(() -> user.balance().available().equals(Credits.of(1000).minus(spent)));
    }

    @Test
    void aReservedJobKeepsItsShareAgainstABidAHundredTimesLarger() throws IOException {
        Files.writeString(
                market.directory.resolve("host0/auctioneer.toml"),
                "capacity.memory = \"1G\"\ncapacity.disk = \"1G\"\nreservations.share = 0.5\nreservations.price = 0.01\n");
        market.kill("host0");
        market.admin.tycoon("up --detach --dir", market.directory).ok();
        User user = newUser();
        await().until(() ->
                user.agent().hosts().get(0).advertisement().reserves().isPresent());
        double cores = user.agent().hosts().get(0).advertisement().cpu().capacity();
        user.tycoon("submit --budget 0.1 --guarantee reserved --time-limit 2m -- true")
                .refused(1, "--budget 1.6");
        JobId job = submit(user, "--budget 1.6 --guarantee reserved --time-limit 2m", "(" + SPIN + ") & " + SPIN);
        User rival = newUser();
        rival.tycoon("create-account host0 300 --steady --interval 300").ok();
        rival.ssh(
                "host0",
                "for i in $(seq " + (int) (2 * cores) + "); do timeout 100 sh -c '" + SPIN
                        + "' >/dev/null 2>&1 & done");
        await().until(() -> peek(user, job).tasks().running() == 1);

        List<Duration> before = cpuTimes(rival);
        List<Duration> after = await().pollDelay(Duration.ofSeconds(8)).until(() -> cpuTimes(rival), times -> true);

        double own = after.get(0).minus(before.get(0)).toMillis();
        double share = own / (own + after.get(1).minus(before.get(1)).toMillis());
        System.out.println("RESULT a reserved core of " + cores + " gets " + share);
        assertThat(share).isCloseTo(1 / cores, within(0.05));
        user.tycoon("cancel", job).ok();
        finish(user, job);
    }

    /** The job's and the rival's. The job's is asked for as the broker, whose account it runs in. */
    private List<Duration> cpuTimes(User rival) {
        Agent broker = Agent.open(
                market.directory.resolve("broker"), new Https(), Clock.systemUTC(), new SecureRandom(), notice -> {});
        return List.of(
                broker.status(new HostSet.All(), Optional.empty())
                        .get(0)
                        .get()
                        .get(0)
                        .cpuTime(),
                rival.peek().cpuTime());
    }
}
