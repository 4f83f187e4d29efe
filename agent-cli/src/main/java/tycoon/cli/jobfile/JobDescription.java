package tycoon.cli.jobfile;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.agent.JobInput;
import tycoon.agent.JobOrder;
import tycoon.market.Credits;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.QueueApi;

/**
 * A job that is ready to submit.
 *
 * @param warnings a sentence for each thing that was asked for and is not honoured
 */
public record JobDescription(
        JobSpec job,
        List<JobInput> inputs,
        Optional<Duration> deadline,
        Optional<Credits> budget,
        Optional<QueueApi.Placement> queue,
        Optional<Guarantee> guarantee,
        List<String> warnings) {
    public JobDescription {
        inputs = List.copyOf(inputs);
        warnings = List.copyOf(warnings);
        guarantee.ifPresent(asked -> BrokerApi.Submission.requireGuaranteeable(job, queue.isPresent()));
        if (queue.isPresent() && budget.isPresent()) {
            throw new IllegalArgumentException(
                    "a job in a queue is paid for by the queue: leave out the budget or the queue");
        }
    }

    /** The deadline that was asked for, or else the usual one, made long enough for one task's time limit. */
    public Duration deadlineOrUsual() {
        Duration usual = BrokerApi.Submission.DEFAULT_DEADLINE;
        return deadline.or(() -> job.faultsOrUsual().timeLimit().filter(limit -> limit.compareTo(usual) > 0))
                .orElse(usual);
    }

    public JobOrder order() {
        return new JobOrder(job, inputs, deadlineOrUsual(), guarantee);
    }
}
