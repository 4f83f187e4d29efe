package tycoon.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import tycoon.market.Rate;
import tycoon.market.queue.Ordering;
import tycoon.market.queue.Rules;
import tycoon.protocol.Name;
import tycoon.protocol.broker.QueueApi;

/** The flags that set a queue up, as a picocli mixin. Those that are not given leave it as it is. */
final class QueueOptions {
    @Option(
            names = "--rate",
            paramLabel = "X",
            converter = Converters.Spending.class,
            description = "What its jobs bid together, in credits a second.")
    private Optional<Rate> rate = Optional.empty();

    @Option(names = "--order", paramLabel = "ORDER", description = "fifo (at first), fair or deadline.")
    private Optional<Ordering> order = Optional.empty();

    @Option(
            names = "--add",
            paramLabel = "USER",
            split = ",",
            description = "Let a user submit to it. Repeat it for more.")
    private List<Name> added = new ArrayList<>();

    @Option(names = "--remove", paramLabel = "USER", split = ",", description = "Let a user submit no more.")
    private List<Name> removed = new ArrayList<>();

    @Option(
            names = "--max-running",
            paramLabel = "N",
            converter = JobLimit.class,
            description = "The most jobs that run at once, or none (at first).")
    private Optional<Integer> maxRunning = Optional.empty();

    @Option(
            names = "--minimum-timeout",
            paramLabel = "D",
            description = "How long a job stays under its minimum before others make way (at first 5s).")
    private Optional<Duration> minimumTimeout = Optional.empty();

    @Option(
            names = "--fair-timeout",
            paramLabel = "D",
            description = "The same for one under half its share (at first 30s).")
    private Optional<Duration> fairTimeout = Optional.empty();

    @Option(
            names = "--max-suspensions",
            paramLabel = "N",
            description = "How often one task may be suspended (at first 5).")
    private Optional<Integer> maxSuspensions = Optional.empty();

    @Option(
            names = "--max-frozen",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "The memory that suspended tasks may hold; past it, tasks are killed instead (at first 8G).")
    private Optional<Long> maxFrozen = Optional.empty();

    /** A count of jobs, or {@code none} for no limit. */
    static final class JobLimit extends Converters.Reading<Integer> {
        @Override
        protected Integer read(String text) {
            if (!text.matches("(?i)none|[1-9][0-9]{0,8}")) {
                throw new IllegalArgumentException("write a whole number above 0, or none");
            }
            return text.equalsIgnoreCase("none") ? Rules.UNLIMITED : Integer.parseInt(text);
        }
    }

    QueueApi.Setup fresh() {
        return applyTo(
                rate.orElseThrow(() -> new BadUsage("give the queue a --rate, in credits a second")),
                List.of(),
                Rules.of(Ordering.FIFO));
    }

    QueueApi.Setup applyTo(QueueApi.Setup old) {
        return applyTo(old.rate(), old.members(), old.rules());
    }

    private QueueApi.Setup applyTo(Rate oldRate, List<Name> members, Rules old) {
        Rules.Preemption bounds = old.preemption();
        return setup(
                rate.orElse(oldRate),
                Stream.concat(members.stream(), added.stream())
                        .filter(member -> !removed.contains(member))
                        .toList(),
                new Rules(
                        order.orElse(old.order()),
                        maxRunning.orElse(old.maxRunning()),
                        old.pools(),
                        new Rules.Preemption(
                                minimumTimeout.orElse(bounds.minimumTimeout()),
                                fairTimeout.orElse(bounds.fairTimeout()),
                                maxSuspensions.orElse(bounds.maxSuspensions()),
                                maxFrozen.orElse(bounds.maxFrozenBytes()))));
    }

    /** A set-up out of what was typed, so that a refusal is bad usage. */
    static QueueApi.Setup setup(Rate rate, List<Name> members, Rules rules) {
        try {
            return new QueueApi.Setup(rate, members, rules);
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
    }
}
