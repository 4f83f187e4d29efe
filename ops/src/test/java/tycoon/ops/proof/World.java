package tycoon.ops.proof;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** The true time, the one source of chance, and the record of what happened. */
final class World {
    static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    /** What can go wrong, with the greatest chance that a seed gives it at each opportunity. */
    enum Mishap {
        LOST_REQUEST(0.08),
        LOST_ANSWER(0.12),
        DELAYED(0.08),
        REPEATED(0.15),
        OVERTAKEN(0.4),
        SLOW(0.15),
        CRASH(0.03),
        STAYS_DOWN(0.5),
        REBOOT(0.2),
        FAILED_BOOT(0.3),
        CLOCK_JUMP(0.04);

        private final double most;

        Mishap(double most) {
            this.most = most;
        }
    }

    final SecureRandom random;
    private final Map<Mishap, Double> chances = new EnumMap<>(Mishap.class);
    private final List<String> trace = new ArrayList<>();
    private Optional<Invariant.Violation> violation = Optional.empty();
    private long nanos;

    World(long seed) {
        SplittableRandom source = new SplittableRandom(seed);
        this.random = new SecureRandom() {
            @Override
            public void nextBytes(byte[] bytes) {
                source.nextBytes(bytes);
            }
        };
    }

    /** Each seed has its own mix, and leaves some mishaps out, since one that is common hides the effects of others. */
    void storm() {
        for (Mishap mishap : Mishap.values()) {
            chances.put(mishap, random.nextInt(5) == 0 ? 0 : mishap.most * random.nextDouble());
        }
    }

    void calm() {
        chances.clear();
        note("the faults stop");
    }

    boolean strikes(Mishap mishap, String where) {
        boolean strikes = random.nextDouble() < chances.getOrDefault(mishap, 0.0);
        if (strikes) {
            note(mishap + " " + where);
        }
        return strikes;
    }

    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    Duration seconds(int least, int most) {
        return Duration.ofSeconds(between(least, most));
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    long nanos() {
        return nanos;
    }

    void pass(Duration time) {
        nanos += time.toNanos();
    }

    void note(String event) {
        trace.add(nanos / 1_000_000 + " ms: " + event);
    }

    List<String> trace() {
        return List.copyOf(trace);
    }

    /** Runs a check from inside the product, whose futures could swallow what it throws. */
    void check(Runnable check) {
        try {
            check.run();
        } catch (Invariant.Violation found) {
            violation = violation.or(() -> Optional.of(found));
        }
        requireSound();
    }

    void requireSound() {
        if (violation.isPresent()) {
            throw violation.get();
        }
    }
}
