package tycoon.broker;

import java.time.Duration;

/**
 * What a broker's operator allows each job.
 *
 * @param keepFiles how long logs and outputs stay after the job has ended
 * @param maxJobBytes for its inputs, and again for its results
 */
public record BrokerLimits(Duration keepFiles, long maxJobBytes) {
    public static final BrokerLimits DEFAULT = new BrokerLimits(Duration.ofDays(30), 1L << 40);

    public BrokerLimits {
        if (keepFiles.toSeconds() < 1 || keepFiles.toDays() > 36_500) {
            throw new IllegalArgumentException("files are kept for 1 second to 36500 days");
        } else if (maxJobBytes < 1 << 20) {
            throw new IllegalArgumentException("a job must be allowed at least 1M of files");
        }
    }
}
