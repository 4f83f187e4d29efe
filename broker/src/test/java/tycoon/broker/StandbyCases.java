package tycoon.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;
import tycoon.protocol.Role;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.client.Identity;
import tycoon.security.Digest;
import tycoon.service.PostgresUrl;
import tycoon.service.Storage;

/** Two brokers on one database, which {@link OnPostgresTest} provides. */
abstract class StandbyCases extends BrokerFixture {
    private Tenure tenure(int port) {
        return new Tenure(broker.database, new Endpoint("127.0.0.1", port, Digest.ZERO), broker.clock);
    }

    private static Tenure.Term awaitTerm(Tenure tenure) {
        return await().atMost(Duration.ofMinutes(1))
                .ignoreException(Failure.class)
                .until(
                        () -> {
                            tenure.beat();
                            return tenure.term();
                        },
                        Optional::isPresent)
                .orElseThrow();
    }

    @Test
    void aBrokerThatFallsSilentLosesItsTermAndCanCommitNothing() {
        JobId job = market(2).submit(TestBroker.array("1-4"), "10", 600);
        try (Tenure first = tenure(1);
                Tenure second = tenure(2)) {
            Tenure.Term old = awaitTerm(first);
            // The check of what was last heard is left out, as for a process that is paused just after it.
            Fence unaware = new Fence() {
                @Override
                public void check() {}

                @Override
                public void check(Handle sql) {
                    old.check(sql);
                }
            };
            try (Store store = new Store(broker.database, unaware, broker.clock)) {
                store.change(job, change -> {});
                second.beat();
                assertThat(second.term()).isEmpty();
                assertThat(second.everyone().addresses())
                        .extracting(address -> address.port())
                        .containsExactly(2, 1);

                awaitTerm(second).check();

                Stream.<Runnable>of(
                                old::check,
                                () -> store.change(job, change -> {}),
                                () -> store.change(job, change -> Lifecycle.fail(change, "stale")))
                        .forEach(deed ->
                                assertThat(TestBroker.refusalOf(deed).cause()).contains("a standby has taken over"));
                first.beat();
                assertThat(first.term()).isEmpty();
            }
        }
        broker.crash();
        assertThat(broker.finish(job, 600).state()).isEqualTo(JobStatus.State.DONE);
    }

    @Test
    void aTermOutlastsARestartOfTheDatabase() {
        market(1);
        try (Tenure only = tenure(1)) {
            Tenure.Term term = awaitTerm(only);
            Stream.of("kill", "start").forEach(TestBroker.postgres.orElseThrow()::order);

            assertThat(awaitTerm(only)).isSameAs(term);
        }
    }

    @Test
    void aBrokerThatWakesWithASpoolOpenCannotCutOffItsSuccessorsResults() throws IOException {
        JobId job = market(1).submit(TestBroker.array("1-400"), "10", 600);
        broker.runUntil(job, 60, status -> status.tasks().running() > 0);
        JobFiles files = broker.means.files();
        int vm = broker.means.store().job(job).vms().get(0).number();
        Result.Piece kept;
        try (Spool paused = files.spool(job, vm, 100)) {
            Succession.takeFiles(broker.means.store(), files, "the standby");
            try (Spool fresh = files.spool(job, vm, 100)) {
                fresh.accept(1, Worker.Part.STDOUT, new ByteArrayInputStream("new".getBytes(UTF_8)));
                fresh.commit();
                kept = fresh.pieces(1).get(0);
            }
            paused.accept(1, Worker.Part.STDOUT, new ByteArrayInputStream("old".getBytes(UTF_8)));
        }

        assertThat(files.read(job, kept, 0, 100)).asString(UTF_8).isEqualTo("new");
    }

    @Test
    void aDatabaseServesOneBrokerAndAnEmptyOneIsNotTakenForALostOne() throws IOException {
        Identity one = market(1).bank.member("one", Role.BROKER, 0);
        Identity other = broker.bank.member("other", Role.BROKER, 0);
        Storage storage = Storage.of(directory, Broker.class, Optional.empty());
        Succession.open(storage, one);
        Files.createDirectory(directory.resolve("ssh"));
        Storage empty = Storage.of(
                directory, Broker.class, TestBroker.postgres.map(server -> PostgresUrl.parse(server.newUrl())));

        assertThat(TestBroker.refusalOf(() -> Succession.open(storage, other)).cause())
                .contains("belongs to one");
        assertThat(TestBroker.refusalOf(() -> Succession.open(empty, one)).cause())
                .contains("is empty");
    }
}
