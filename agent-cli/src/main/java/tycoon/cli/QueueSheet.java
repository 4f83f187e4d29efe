package tycoon.cli;

import java.math.BigDecimal;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import tycoon.market.queue.Rules;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.QueueApi;

/** A queue laid out for a terminal. */
final class QueueSheet {
    private QueueSheet() {}

    static String of(QueueApi.QueueStatus queue) {
        QueueApi.Setup setup = queue.setup();
        Rules rules = setup.rules();
        Rules.Preemption bounds = rules.preemption();
        StringJoiner text = new StringJoiner("\n");
        text.add(queue.name() + ", owned by " + queue.owner() + ": " + state(queue));
        text.add(JobSheet.field(
                "Credits",
                Figures.credits(queue.left()) + " left, " + Figures.credits(queue.spent()) + " spent"
                        + setup.rate()
                                .timeToSpend(queue.left())
                                .map(time -> "; enough for " + Durations.format(time) + " of work")
                                .orElse("")));
        text.add(JobSheet.field(
                "Rate",
                setup.rate() + " a second, or " + Figures.perHour(setup.rate()) + " an hour, while it has jobs"));
        text.add(JobSheet.field(
                "Order",
                rules.order()
                        + (rules.maxRunning() == Rules.UNLIMITED
                                ? ""
                                : ", at most " + rules.maxRunning() + " running")));
        text.add(JobSheet.field(
                "Makes way",
                "after " + Durations.format(bounds.minimumTimeout()) + " under a minimum or "
                        + Durations.format(bounds.fairTimeout()) + " under half a share; up to "
                        + bounds.maxSuspensions() + " suspensions a task, holding "
                        + Sizes.format(bounds.maxFrozenBytes()) + " in all"));
        if (!setup.members().isEmpty()) {
            text.add(JobSheet.field(
                    "Members", setup.members().stream().map(Name::text).collect(Collectors.joining(", "))));
        }
        if (!rules.pools().isEmpty()) {
            Table pools = new Table("POOL", "ORDER", ">WEIGHT", ">MINIMUM", ">MAX RUNNING");
            rules.pools()
                    .forEach(pool -> pools.row(
                            pool.name(),
                            pool.order(),
                            Figures.rounded(BigDecimal.valueOf(pool.weight())),
                            pool.minimum(),
                            pool.maxRunning() == Rules.UNLIMITED ? "-" : pool.maxRunning()));
            text.add("\n" + pools.render());
        }
        if (!queue.jobs().isEmpty()) {
            Table jobs = new Table(">JOB", ">RUNNING", ">SUSPENDED", ">WAITING", ">BID/H", "OWNER", "POOL");
            queue.jobs()
                    .forEach(job -> jobs.row(
                            job.job(),
                            job.running(),
                            job.suspended(),
                            job.waiting(),
                            Figures.perHour(job.rate()),
                            job.owner(),
                            job.pool().map(Name::text).orElse("-")));
            text.add("\n" + jobs.render());
        }
        return text.toString();
    }

    private static String state(QueueApi.QueueStatus queue) {
        if (queue.closing()) {
            return "closed, and returning its credits";
        }
        return queue.jobs().isEmpty()
                ? "idle"
                : "its rate buys " + queue.slots() + (queue.slots() == 1 ? " core" : " cores");
    }
}
