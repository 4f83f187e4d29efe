package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.testing.TestPostgres;

/** Real processes under payments and a job, through every kind of failure, from SQLite to PostgreSQL. */
class ChaosIT extends BrokerMarket {
    /** Each start of a task leaves a line in its VM, and the last thing that a task does is to print them all. */
    private static final String COUNTED =
            "echo $TYCOON_TASK_INDEX $(date +%N) >> /var/tmp/starts; sleep 2; cat /var/tmp/starts";

    private final List<Run> started = new ArrayList<>();
    private User user;
    private JobId job;
    private Traffic traffic;

    @Override
    Object[] options() {
        return new Object[] {"--memory", "1G", "--disk", "2G"};
    }

    @Test
    void noCreditIsLostAndNoTaskRunsTwice() {
        User payee = market.newUser();
        user = market.newUser();
        traffic = new Traffic(market.newUser(), payee);
        job = submit(user, "--budget 10 --array 1-2000 --no-backups", COUNTED);
        try (TestPostgres postgres = new TestPostgres("96M")) {
            fillTheBanksDisk();
            moveTo(postgres);
            loseReplicas();
            loseBrokers();
            for (String service : List.of("sls", "host0")) {
                market.kill(service);
            }
            loseTheDatabase(postgres);
            awaitTasks();

            user.jobs().find(job).cancel();
            JobStatus status = finish(user, job);
            assertThat(traffic.end())
                    .isEqualTo(payee.agent().balance().available().minus(Credits.of(1000)));
            assertThat(user.tycoon("logs", job).ok().lines().distinct().map(start -> start.split(" ")[0]))
                    .hasSizeGreaterThanOrEqualTo(status.tasks().done())
                    .doesNotHaveDuplicates();
            await().until(() -> user.agent()
                    .balance()
                    .available()
                    .equals(Credits.of(1000).minus(peek(user, job).spent())));
            assertThat(market.admin.tycoon("admin audit").ok()).contains("sound, and sums to zero");
            assertThat(started).noneMatch(run -> run.soFar().contains(postgres.password()));
        } finally {
            traffic.close();
            started.forEach(run -> run.process.destroyForcibly().onExit().join());
        }
    }

    private void fillTheBanksDisk() {
        market.kill("bank");
        onBanksDisk(
                "cp -a . ../kept && mount -t tmpfs -o size=32M,mode=700 tycoon-test \"$1\" && cp -a ../kept/. \"$1\"");
        try {
            listening(serve("bank", "bank", 0));
            traffic.awaitFlow();
            onBanksDisk("! cat /dev/zero >ballast");
            traffic.awaitUnavailable();
            onBanksDisk("rm ballast");
            traffic.awaitFlow();
            market.kill("bank");
            onBanksDisk("rm ../kept/* && cp -a . ../kept");
        } finally {
            onBanksDisk("cd .. && umount --lazy bank && rm -r bank && mv kept bank");
        }
    }

    private void onBanksDisk(String script) {
        user.run("sh", "-c", "cd \"$1\" && " + script, "sh", market.directory.resolve("bank"))
                .ok();
    }

    private void moveTo(TestPostgres postgres) {
        market.kill("broker");
        Stream.of("bank", "broker")
                .map(service -> market.admin.begin(
                        "admin move-database --dir", market.directory.resolve(service), postgres.url()))
                .toList()
                .forEach(move -> assertThat(move.end().ok()).contains("Moved").doesNotContain(postgres.password()));
        onBanksDisk("mkdir -m 700 ../replica && cp -a bank.key tls.pem database.json ../replica");
        List.of(serve("bank", "bank", 0), serve("bank", "replica", 4)).forEach(ChaosIT::listening);
        // A profile asks for the bulletin by its age.
        for (User member : List.of(user, market.admin)) {
            assertThat(member.home().resolve("bulletin.json").toFile().setLastModified(0))
                    .isTrue();
            member.agent().balance();
        }
        traffic.bank.readBulletin();
        listening(serve("broker", "broker", 3));
    }

    private void loseReplicas() {
        traffic.awaitFlow();
        market.kill("bank");
        time("payments go on after a replica is killed", traffic::awaitFlow);
        listening(serve("bank", "bank", 0));
        market.signal("bank", "STOP");
        time(
                "a new client is answered while the first replica is paused",
                () -> new BankClient(user.caller()).balance());
        market.signal("bank", "CONT");
    }

    private void loseBrokers() {
        Run standby = serve("broker", "standby", 5, "--standby-for", market.directory.resolve("broker"));
        await().until(standby::soFar, said -> said.contains("standing by"));
        awaitTasks();
        Run primary = started.stream()
                .filter(run -> run.process.pid() == market.process("broker").pid())
                .findFirst()
                .orElseThrow();

        market.signal("broker", "STOP");
        time(
                "the standby takes over from a paused broker",
                () -> await().until(standby::soFar, said -> said.contains("is in charge")));
        awaitTasks();
        market.signal("broker", "CONT");
        await().until(primary::soFar, said -> said.contains("Another broker has taken over"));
        awaitTasks();

        market.kill("standby");
        time(
                "a member is answered after the broker is killed",
                () -> await().ignoreException(Failure.class)
                        .until(() -> peek(user, job).id().equals(job)));
    }

    private void loseTheDatabase(TestPostgres postgres) {
        postgres.order("kill");
        traffic.awaitUnavailable();
        postgres.order("start");
        time("payments go on after PostgreSQL is back", traffic::awaitFlow);
        List<Run> restarted = List.of(serve("sls", "sls", 1), serve("auctioneer", "host0", 2));

        postgres.order("fill");
        traffic.awaitUnavailable();
        postgres.order("free");
        postgres.order("kill");
        postgres.order("start");
        traffic.awaitFlow();
        restarted.forEach(ChaosIT::listening);
    }

    private void awaitTasks() {
        int before = await().ignoreException(Failure.class)
                .until(() -> peek(user, job).tasks().done(), done -> true);
        await().ignoreException(Failure.class)
                .until(() -> peek(user, job).tasks().done() > before);
    }

    private Run serve(String kind, String directory, int portOffset, Object... more) {
        Run run = market.admin.begin(
                "serve " + kind + " --port " + (market.port + portOffset) + " --dir",
                Stream.concat(Stream.of(market.directory.resolve(directory)), Stream.of(more))
                        .toArray());
        started.add(run);
        return run;
    }

    private static void listening(Run service) {
        await().until(service::soFar, said -> said.contains("is listening"));
    }

    private static void time(String what, Runnable work) {
        long start = System.nanoTime();
        work.run();
        System.out.printf("RESULT %s: %.1f s%n", what, (System.nanoTime() - start) / 1e9);
    }
}
