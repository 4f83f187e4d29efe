package tycoon.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collector;
import java.util.stream.Stream;
import tycoon.broker.worker.Worker;
import tycoon.broker.worker.Worker.Assignment;
import tycoon.broker.worker.Worker.Part;
import tycoon.broker.worker.Worker.Report;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/** A VM's worker, whose tasks take a stated amount of CPU time and print their index. */
final class FakeVm {
    /** What the tasks do, and a count of how often each has been started and has run to its end. */
    static final class Script {
        IntToDoubleFunction seconds = index -> 1;
        IntUnaryOperator status = index -> 0;
        int setupStatus;
        int supplied;
        final Map<Integer, Integer> starts = new TreeMap<>();
        final Map<Integer, Integer> ends = new TreeMap<>();
    }

    private static final class Run {
        final int index;
        double left;
        Duration ranFor = Duration.ZERO;
        boolean started;
        boolean suspended;
        Optional<OptionalInt> status = Optional.empty();

        Run(int index, double left) {
            this.index = index;
            this.left = left;
        }
    }

    private final Script script;
    private final Map<Long, Run> runs = new TreeMap<>();
    final Set<Worker.Shelf> shelves = new HashSet<>();
    private boolean prepared;
    private int slots;

    FakeVm(Script script) {
        this.script = script;
    }

    long running() {
        return begun().filter(run -> !run.suspended).count();
    }

    private Stream<Run> begun() {
        return runs.values().stream().filter(run -> run.started && run.status.isEmpty());
    }

    /** Lets time pass, in which the VM has so many cores. */
    void run(Duration time, double cores) {
        for (Run run : runs.values()) {
            if (!run.started && run.status.isEmpty() && begun().count() < slots && cores > 0) {
                run.started = true;
                script.starts.merge(run.index, 1, Integer::sum);
            }
        }
        double each = Math.min(1, cores / running()) * time.toMillis() / 1000;
        for (Run run : runs.values()) {
            if (run.started && run.status.isEmpty()) {
                run.ranFor = run.ranFor.plus(time);
                run.left -= run.suspended ? 0 : each;
                if (run.left <= 0) {
                    script.ends.merge(run.index, 1, Integer::sum);
                    run.status = Optional.of(OptionalInt.of(script.status.applyAsInt(run.index)));
                }
            }
        }
    }

    void reboot() {
        kill(List.copyOf(runs.keySet()));
    }

    private void kill(List<Long> attempts) {
        attempts.stream()
                .map(runs::get)
                .filter(run -> run.status.isEmpty())
                .forEach(run -> run.status = Optional.of(OptionalInt.empty()));
    }

    private Worker.Report report() {
        List<Long> queued = new ArrayList<>();
        List<Worker.Running> running = new ArrayList<>();
        List<Worker.Ended> ended = new ArrayList<>();
        if (prepared) {
            ended.add(new Worker.Ended(Worker.SETUP, OptionalInt.of(script.setupStatus), Duration.ZERO, true));
        }
        runs.forEach((attempt, run) -> {
            if (run.status.isPresent()) {
                ended.add(new Worker.Ended(attempt, run.status.get(), run.ranFor, run.started));
            } else if (run.started) {
                running.add(new Worker.Running(attempt, run.ranFor));
            } else {
                queued.add(attempt);
            }
        });
        return new Worker.Report(prepared, queued, running, ended);
    }

    private byte[] stdout(long attempt) {
        return ("task " + runs.get(attempt).index + "\n").getBytes(UTF_8);
    }

    /** A link, each of whose calls goes through a wire that may fail it. */
    Worker link(Consumer<Runnable> wire) {
        return new Link(wire);
    }

    private final class Link implements Worker {
        private final Consumer<Runnable> wire;

        Link(Consumer<Runnable> wire) {
            this.wire = wire;
        }

        @Override
        public Report await(Duration wait) {
            wire.accept(() -> {});
            return report();
        }

        @Override
        public void prepare(JobId job, Name host, JobSpec spec, Optional<Path> inputs) {
            wire.accept(() -> prepared = true);
        }

        @Override
        public void start(List<Assignment> assignments, int newSlots) {
            wire.accept(() -> {
                slots = newSlots;
                assignments.forEach(next -> runs.putIfAbsent(
                        next.attempt(), new Run(next.index(), script.seconds.applyAsDouble(next.index()))));
            });
        }

        @Override
        public void suspend(List<Long> attempts) {
            wire.accept(
                    () -> runs.forEach((attempt, run) -> run.suspended = run.started && attempts.contains(attempt)));
        }

        @Override
        public void shelve(long attempt, Shelf shelf) {
            wire.accept(() -> shelves.add(shelf));
        }

        @Override
        public void supply(Shelf shelf, InputStream archive, long bytes) {
            wire.accept(() -> script.supplied += shelves.add(shelf) ? 1 : 0);
        }

        @Override
        public void kill(List<Long> attempts) {
            wire.accept(() -> FakeVm.this.kill(attempts));
        }

        @Override
        public void collect(List<Long> attempts, Collector collector) throws IOException {
            for (long attempt : attempts) {
                collector.accept(
                        attempt,
                        attempt == SETUP ? Part.STDERR : Part.STDOUT,
                        new ByteArrayInputStream(
                                attempt == SETUP ? "first\nno such package\n".getBytes(UTF_8) : stdout(attempt)));
                wire.accept(() -> {});
            }
        }

        @Override
        public void forget(List<Long> attempts) {
            wire.accept(() -> attempts.forEach(runs::remove));
        }

        @Override
        public byte[] read(long attempt, Part log, long offset, int maxBytes) {
            byte[] all = log == Part.STDOUT ? stdout(attempt) : new byte[0];
            return Arrays.copyOfRange(all, (int) offset, all.length);
        }

        @Override
        public void snapshot(List<Long> attempts, Collector collector) throws IOException {
            collect(attempts, collector);
        }

        @Override
        public void close() {}
    }
}
