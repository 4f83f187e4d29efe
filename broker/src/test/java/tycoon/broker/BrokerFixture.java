package tycoon.broker;

import static tycoon.protocol.broker.JobSpec.Faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.broker.JobSpec;

/** Gives each test a broker of its own. */
abstract class BrokerFixture {
    @TempDir
    Path directory;

    TestBroker broker;

    /** Each number is the cores of a host. */
    TestBroker market(int... cores) {
        broker = new TestBroker(directory, 1, cores);
        return broker;
    }

    static JobSpec job(String tasks, int retries, Optional<Duration> timeLimit, boolean backups) {
        return TestBroker.job(
                tasks, JobSpec.Needs.USUAL, new Faults(retries, timeLimit, backups, Duration.ofMinutes(5)));
    }

    @AfterEach
    void close() {
        broker.close();
    }
}
