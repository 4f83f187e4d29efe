package tycoon.sls;

import java.time.Duration;
import java.util.Optional;
import tycoon.protocol.Durations;
import tycoon.protocol.sls.SlsApi.Lease;

/**
 * How much renewing an operator lets an SLS take. The period grows with the number of hosts to keep within it.
 *
 * @param perSecond renewals from all hosts together
 */
public record RenewalBudget(int perSecond, Duration minPeriod, Duration maxPeriod) {
    /** A host can miss two renewals, and be late with the third. */
    private static final int PERIODS_IN_A_LEASE = 4;

    private static final int MAX_PER_SECOND = 1_000_000;

    /** Prices move every second, and nobody needs to hear of each move. */
    private static final Duration SOONEST = Duration.ofSeconds(2);

    /** The usual lease up to 30,000 hosts, and room for 120,000. */
    public static final RenewalBudget DEFAULT =
            new RenewalBudget(1000, Lease.USUAL.dividedBy(PERIODS_IN_A_LEASE), Duration.ofMinutes(2));

    public RenewalBudget {
        Duration longest = Lease.LONGEST.dividedBy(PERIODS_IN_A_LEASE);
        if (perSecond < 1 || perSecond > MAX_PER_SECOND) {
            throw new IllegalArgumentException(
                    "the budget is from 1 to " + MAX_PER_SECOND + " renewals a second, not " + perSecond);
        } else if (minPeriod.toSeconds() < 1 || max(minPeriod, maxPeriod).compareTo(longest) > 0) {
            throw new IllegalArgumentException("a period is from 1s to " + Durations.format(longest));
        } else if (minPeriod.compareTo(maxPeriod) > 0) {
            throw new IllegalArgumentException("the shortest period, " + Durations.format(minPeriod)
                    + ", is over the longest, " + Durations.format(maxPeriod));
        }
    }

    long maxHosts() {
        return perSecond * maxPeriod.toMillis() / 1000;
    }

    /** The terms among so many hosts. Even if all renew as early as these allow, they keep within the budget. */
    Lease terms(int hosts) {
        Duration affordable = Duration.ofMillis((hosts * 1000L + perSecond - 1) / perSecond);
        Duration period = min(max(affordable, minPeriod), maxPeriod);
        return new Lease(
                period, period.multipliedBy(PERIODS_IN_A_LEASE), Optional.of(min(max(affordable, SOONEST), period)));
    }

    private static Duration min(Duration one, Duration other) {
        return one.compareTo(other) <= 0 ? one : other;
    }

    private static Duration max(Duration one, Duration other) {
        return one.compareTo(other) >= 0 ? one : other;
    }
}
