package tycoon.agent;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** Repeats calls that are safe to repeat, while a broker is away. */
record Retries(Clock clock, Consumer<Duration> pause, Consumer<String> notices) {
    /** How long a broker may be away before someone who follows a job gives up. */
    static final Duration LONGEST_OUTAGE = Duration.ofMinutes(15);

    private static final int FEW = 5;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    static void sleep(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure(ErrorCode.LOCAL, "interrupted while waiting for the broker", "Try again.");
        }
    }

    /** Tries a few times, over about as long as a broker takes to restart. */
    <T> T briefly(Supplier<T> call) {
        for (int tries = 1; ; tries++) {
            try {
                return call.get();
            } catch (Failure e) {
                if (!mayPass(e) || tries == FEW) {
                    throw e;
                }
                notices.accept("Trying again: " + e.problem().cause() + ".");
                pause.accept(FIRST_PAUSE.multipliedBy(1L << (tries - 1)));
            }
        }
    }

    /** Tries until the longest outage is over. */
    <T> T patiently(Supplier<T> call) {
        Instant limit = clock.instant().plus(LONGEST_OUTAGE);
        for (boolean first = true; ; first = false) {
            try {
                T answer = call.get();
                if (!first) {
                    notices.accept("The broker answers again.");
                }
                return answer;
            } catch (Failure e) {
                if (!mayPass(e) || clock.instant().isAfter(limit)) {
                    throw e;
                } else if (first) {
                    notices.accept("Waiting for the broker: " + e.problem().cause() + ".");
                }
                pause.accept(first ? FIRST_PAUSE : LONGEST_PAUSE);
            }
        }
    }

    private static boolean mayPass(Failure failure) {
        return switch (failure.code()) {
            case UNREACHABLE, NO_ANSWER, UNAVAILABLE, BUSY, INTERNAL -> true;
            default -> false;
        };
    }
}
