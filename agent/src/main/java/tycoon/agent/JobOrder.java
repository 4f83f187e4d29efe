package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.json.Json;
import tycoon.security.Digest;

/**
 * A job to submit.
 *
 * @param deadline the time that its budget is spread over
 */
public record JobOrder(JobSpec spec, List<JobInput> inputs, Duration deadline) {
    public JobOrder {
        inputs = List.copyOf(inputs);
        BrokerApi.requireDeadline(deadline);
    }

    /** The same whenever the command is typed again. */
    Digest purpose() {
        StringBuilder text = new StringBuilder(new String(Json.write(spec), UTF_8)).append(deadline);
        for (JobInput input : inputs) {
            text.append('\0')
                    .append(input.source().toAbsolutePath())
                    .append('\0')
                    .append(input.path());
        }
        return Digest.of(text.toString().getBytes(UTF_8));
    }
}
