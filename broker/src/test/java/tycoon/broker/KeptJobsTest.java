package tycoon.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;

/**
 * {@code kept-jobs-1} is what a broker left on disk: a job of which one task failed, one whose set-up step failed, and one
 * that was running. Every later release must open it, so the files never change: a new format gets a folder of its own.
 */
class KeptJobsTest extends BrokerFixture {
    @BeforeEach
    void unpack() throws IOException, SQLException, URISyntaxException {
        Path kept = Path.of(getClass().getResource("kept-jobs-1").toURI());
        org.apache.commons.io.file.PathUtils.copyDirectory(kept.resolve("jobs"), directory.resolve("jobs"));
        try (Connection sql = DriverManager.getConnection("jdbc:sqlite:" + directory.resolve("broker.db"));
                Statement script = sql.createStatement()) {
            script.executeUpdate(Files.readString(kept.resolve("broker.db.sql")));
        }
        market(1);
    }

    private BrokerApi.LogChunk log(int job, Optional<Integer> task) {
        return broker.client
                .logs(new BrokerApi.LogQuery(new JobId(job), List.of(BrokerApi.LogPlace.startOf(task))))
                .get(0);
    }

    @Test
    void aJobThatEndedKeepsItsAccountsResultsAndEvents() {
        JobId job = new JobId(1);
        assertThat(broker.client.spec(job)).isEqualTo(TestBroker.array("1-3"));
        assertThat(broker.client.status(job))
                .extracting(JobStatus::spent, JobStatus::refunded)
                .containsExactly(Credits.parse("0.021380345"), Credits.parse("9.978619655"));
        assertThat(broker.tasks(job, BrokerApi.TaskSelection.ALL))
                .extracting(TaskStatus::exitStatus)
                .containsExactly(Optional.of(0), Optional.of(7), Optional.of(0));
        assertThat(log(1, Optional.of(3)).stdout().toArray()).asString(UTF_8).isEqualTo("task 3\n");
        assertThat(broker.client.events(new BrokerApi.JobEventQuery(job, 0, 100)))
                .extracting(JobEvent::kind)
                .startsWith(JobEvent.Kind.SUBMITTED);
    }

    @Test
    void aFailedSetUpStepKeepsItsLog() {
        assertThat(log(2, Optional.empty()).stderr().toArray()).asString(UTF_8).isEqualTo("first\nno such package\n");
    }

    @Test
    void aJobThatWasRunningKeepsItsVmAndItsPlace() {
        JobStatus status = broker.client.status(new JobId(3));
        assertThat(status.state().isOver()).isFalse();
        assertThat(status.tasks())
                .extracting(JobStatus.Counts::total, JobStatus.Counts::done)
                .containsExactly(3, 1);
        assertThat(status.budget()).isEqualTo(Credits.of(10));
        assertThat(broker.means.store().job(status.id()).vms())
                .singleElement()
                .satisfies(vm -> assertThat(vm.work().attempts())
                        .extracting(Workload.Attempt::index)
                        .contains(2));
        assertThat(log(3, Optional.of(1)).stdout().toArray()).asString(UTF_8).isEqualTo("task 1\n");
    }
}
