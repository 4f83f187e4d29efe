package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.broker.Token;
import tycoon.protocol.json.Json;
import tycoon.security.Digest;

/**
 * A job to submit.
 *
 * @param deadline the time that its budget is spread over
 */
public record JobOrder(JobSpec spec, List<JobInput> inputs, Duration deadline, Optional<Guarantee> guarantee) {
    public JobOrder {
        inputs = List.copyOf(inputs);
        BrokerApi.requireDeadline(deadline);

        guarantee.ifPresent(asked -> BrokerApi.Submission.requireGuaranteeable(spec, false));
    }

    public JobOrder(JobSpec spec, List<JobInput> inputs, Duration deadline) {
        this(spec, inputs, deadline, Optional.empty());
    }

    BrokerApi.Submission submission(Optional<Token> token, Optional<QueueApi.Placement> queue) {
        return new BrokerApi.Submission(token, spec, deadline, !inputs.isEmpty(), queue, guarantee);
    }

    /** The same whenever the command is typed again. */
    Digest purpose() {
        StringBuilder text = new StringBuilder(new String(Json.write(spec), UTF_8)).append(deadline);
        guarantee.ifPresent(text::append);
        for (JobInput input : inputs) {
            text.append('\0')
                    .append(input.source().toAbsolutePath())
                    .append('\0')
                    .append(input.path());
        }
        return Digest.of(text.toString().getBytes(UTF_8));
    }
}
