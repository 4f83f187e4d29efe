package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;

/** A market of two hosts and a broker, and the ways in which tests watch its jobs. */
abstract class BrokerMarket extends SharedMarket {
    @Override
    Object[] options() {
        return new Object[] {"--hosts", 2, "--memory", "1G", "--disk", "2G"};
    }

    /** Submits one line for the shell. */
    static JobId submit(User user, String flags, String line) {
        return JobId.parse(user.tycoon("submit " + flags + " --", line).ok());
    }

    /** Asked for within this process, so that watching costs no CPU. */
    static JobStatus peek(User user, JobId job) {
        return user.jobs().find(job).status();
    }

    /** Waits for a job to end, and checks that each credit of its budget is in its place. */
    static JobStatus finish(User user, JobId job) {
        JobStatus status =
                await().until(() -> peek(user, job), found -> found.state().isOver());
        assertThat(status.spent().plus(status.refunded())).isEqualTo(status.budget());
        return status;
    }
}
