package tycoon.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import tycoon.market.queue.Decision;
import tycoon.market.queue.Demand;
import tycoon.market.queue.Ordering;
import tycoon.market.queue.Rules;
import tycoon.market.queue.Scheduler;

/** One user's queue, earliest deadline first. Each job is one task. The broker's scheduler decides, and this carries it out. */
final class UserQueue {
    private final Map<Run, Place> places = new LinkedHashMap<>();
    private long wantedCores;
    private long runningCores;
    private long frozenCores;
    private double value;
    private double valueRate;
    private boolean changed;
    private boolean starved;
    private int plannedSlots;

    private enum State {
        WAITING,
        RUNNING,
        SUSPENDED
    }

    /** A job in the queue. Its memory is counted in cores, since a log seldom gives it. */
    private static final class Place {
        final Run run;
        final Demand.Terms terms;
        final Demand.Shape shape;
        State state = State.WAITING;
        Instant started = Instant.EPOCH;
        int suspensions;
        Optional<Instant> starvedSince = Optional.empty();

        Place(Run run) {
            this.run = run;
            this.terms = new Demand.Terms(Optional.empty(), 1, 0, instant(run.job.deadline()));
            this.shape =
                    new Demand.Shape(run.job.cores(), run.job.cores(), Optional.of(duration(run.job.runSeconds())));
        }

        Demand demand() {
            List<Demand.Task> tasks = state == State.WAITING
                    ? List.of()
                    : List.of(new Demand.Task(
                            run.job.id(),
                            started,
                            duration(run.job.runSeconds() - run.left),
                            state == State.SUSPENDED,
                            suspensions));
            return new Demand(
                    run.job.id(), terms, shape, 1 - tasks.size(), tasks, Double.isFinite(run.start), starvedSince);
        }
    }

    static Duration duration(double seconds) {
        return Duration.ofSeconds((long) seconds, (long) (seconds % 1 * 1e9));
    }

    private static Instant instant(double seconds) {
        return Instant.EPOCH.plus(duration(seconds));
    }

    void add(Run run) {
        places.put(run, new Place(run));
        wantedCores += run.job.cores();
        changed = true;
    }

    void remove(Run run) {
        move(requireNonNull(places.remove(run)), State.WAITING);
        wantedCores -= run.job.cores();
        changed = true;
    }

    /** Adds up what the jobs are worth, if they have changed. A running total would keep the rounding of large jobs long gone. */
    void appraise() {
        if (changed) {
            value = 0;
            valueRate = 0;
            for (Run run : places.keySet()) {
                value += run.job.value();
                valueRate += run.job.value() / run.job.runSeconds();
            }
        }
    }

    /**
     * Plans anew if that could change anything.
     *
     * @param review whether to look again at jobs that wait, though nothing but the time has changed
     * @param mayFreeze how many more cores' worth of memory suspended tasks may hold
     */
    void plan(IntSupplier bought, boolean review, long mayFreeze, double now) {
        if (!changed && wantedCores == runningCores) {
            return;
        }
        int slots = bought.getAsInt();
        if (!changed
                && !(slots > plannedSlots && slots > runningCores)
                && !(review && (starved || slots != plannedSlots))) {
            return;
        }
        Rules.Preemption usual = Rules.Preemption.USUAL;
        Rules rules = new Rules(
                Ordering.DEADLINE,
                Rules.UNLIMITED,
                List.of(),
                new Rules.Preemption(
                        usual.minimumTimeout(), usual.fairTimeout(), usual.maxSuspensions(), frozenCores + mayFreeze));
        Instant time = instant(now);
        Iterator<Decision> decisions = Scheduler.plan(
                        rules,
                        slots,
                        places.values().stream().map(Place::demand).toList(),
                        time)
                .iterator();
        starved = false;
        for (Place place : places.values()) {
            carryOut(place, decisions.next(), time);
        }
        changed = false;
        plannedSlots = slots;
    }

    private void carryOut(Place place, Decision decision, Instant now) {
        place.starvedSince = decision.starvedSince();
        starved |= place.starvedSince.isPresent();
        if (!decision.kill().isEmpty()) {
            place.run.kill();
            place.suspensions = 0;
            move(place, State.WAITING);
        } else if (!decision.suspend().isEmpty()) {
            place.run.speed = 0;
            place.suspensions++;
            move(place, State.SUSPENDED);
        } else if (decision.running() > 0) {
            place.started = place.state == State.WAITING ? now : place.started;
            move(place, State.RUNNING);
        }
    }

    private void move(Place place, State state) {
        count(place.state, -place.run.job.cores());
        count(state, place.run.job.cores());
        place.state = state;
    }

    private void count(State state, int cores) {
        runningCores += state == State.RUNNING ? cores : 0;
        frozenCores += state == State.SUSPENDED ? cores : 0;
    }

    /** The tasks that run share the cores that their owner gets. */
    void runOn(double cores) {
        double speed = cores >= runningCores - 1e-9 ? 1 : cores / runningCores;
        for (Place place : places.values()) {
            if (place.state == State.RUNNING) {
                place.run.speed = speed;
            }
        }
    }

    long wantedCores() {
        return wantedCores;
    }

    long runningCores() {
        return runningCores;
    }

    long frozenCores() {
        return frozenCores;
    }

    /** What its jobs are worth. */
    double value() {
        return value;
    }

    /** The value that they would make a second if all ran. */
    double valueRate() {
        return valueRate;
    }
}
