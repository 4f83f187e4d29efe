package tycoon.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.broker.JobStatus;

/**
 * Where a job is in its life.
 *
 * @param span the time to the deadline that it was submitted with
 * @param pace the rate that spends its budget by the deadline; absent until its inputs have arrived
 * @param lastVm the number of the last VM that it asked for
 */
record Course(
        Instant submitted,
        Duration span,
        Instant deadline,
        Optional<Rate> pace,
        Optional<Instant> pausedSince,
        Optional<Ending> ending,
        int lastVm,
        long lastEvent) {
    /** Money that went unspent raises the rate by at most this factor, and money that was lost lowers it as far. */
    private static final double CATCH_UP = 2;

    static final Duration SHORTEST_COVER = Duration.ofSeconds(30);
    private static final Duration LONGEST_COVER = Duration.ofHours(1);

    /**
     * How a job ended.
     *
     * @param filesKeptUntil absent until its change has gone back, which is when it is over
     */
    record Ending(JobStatus.State state, Optional<String> reason, Instant time, Optional<Instant> filesKeptUntil) {}

    static Course submitted(Instant now, Duration span) {
        return new Course(now, span, now.plus(span), Optional.empty(), Optional.empty(), Optional.empty(), 0, 0);
    }

    boolean isOver() {
        return ending.flatMap(Ending::filesKeptUntil).isPresent();
    }

    /** Spreads credits over the time to a deadline. */
    Course spreading(Credits credits, Instant now, Instant until) {
        return new Course(
                submitted,
                span,
                until,
                Optional.of(Rate.of(credits, Duration.between(now, until))),
                pausedSince,
                ending,
                lastVm,
                lastEvent);
    }

    Course at(Rate newPace) {
        return new Course(submitted, span, deadline, Optional.of(newPace), pausedSince, ending, lastVm, lastEvent);
    }

    /** The deadline that a boost keeps: one that is nearly there would spend the boost in a flash. */
    Instant deadlineAfterBoost(Instant now) {
        return Duration.between(now, deadline).compareTo(span.dividedBy(10)) < 0 ? now.plus(span) : deadline;
    }

    /** In credits a second. Past the deadline, what is left goes at the pace. */
    double rate(Credits unspent, Instant now) {
        double steady = pace.map(Rate::toDouble).orElse(0.0);
        Duration left = Duration.between(now, deadline);
        return left.toSeconds() < 1
                ? steady
                : Math.max(
                        steady / CATCH_UP,
                        Math.min(steady * CATCH_UP, Rate.of(unspent, left).toDouble()));
    }

    /** How long one payment to a host is to last. It is short enough that a lost host takes little with it. */
    Duration cover(Instant now) {
        Duration left = Duration.between(now, deadline);
        Duration quarter =
                Collections.min(List.of(LONGEST_COVER, Collections.max(List.of(SHORTEST_COVER, left.dividedBy(4)))));
        return left.toSeconds() < 1 ? SHORTEST_COVER : Collections.min(List.of(left, quarter));
    }

    Course withPause(Optional<Instant> since) {
        return new Course(submitted, span, deadline, pace, since, ending, lastVm, lastEvent);
    }

    Course with(Ending newEnding) {
        return new Course(submitted, span, deadline, pace, Optional.empty(), Optional.of(newEnding), lastVm, lastEvent);
    }

    Course counting(int vms, int events) {
        return new Course(submitted, span, deadline, pace, pausedSince, ending, lastVm + vms, lastEvent + events);
    }
}
