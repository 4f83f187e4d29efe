package tycoon.broker;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Forecast;
import tycoon.market.forecast.Outlook;
import tycoon.market.forecast.PriceBound;
import tycoon.market.forecast.Split;
import tycoon.market.forecast.Terms;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.BrokerApi.Submission;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.TaskArray;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.Advertisement;

/** Finds a way to keep a job's deadline within its budget, or refuses it with what would be accepted. */
final class Admission {
    /** For booting, staging and set-up. */
    private static final Duration LEAD = Duration.ofSeconds(20);

    /** No bid wins all of a host, so a task is promised this much of its cores, and that much longer. */
    private static final double SPEED = 0.9;

    /** The part of a job's rate that is bid for the CPU. */
    private static final double CPU_PART = 0.95;

    /** A counter-offer is rounded up, so that it still stands when it is typed. */
    private static final MathContext OFFER = new MathContext(2, RoundingMode.UP);

    /** What it takes to run so many tasks at once until all are done; empty if nothing buys that. */
    private interface Pricing {
        Optional<Contract.Promise> of(int atOnce, Duration time);
    }

    private Admission() {}

    /** A host's prices so far. */
    record History(Advertisement host, PriceHistory cpu) {}

    static Contract.Promise statistical(Submission order, Credits budget, List<History> hosts) {
        Guarantee asked = order.guarantee().orElseThrow();
        int cpus = order.job().needsOrUsual().cpus();
        int most = hosts.stream()
                .mapToInt(host -> (int) (host.cpu().offer().capacity() / cpus))
                .sum();
        return choose(
                order,
                budget,
                most,
                "too few hosts that suit it have prices on record for three times as long as it would take",
                (atOnce, time) -> {
                    Basis basis = new Basis(time, asked.confidence(), PriceBound.CHEBYSHEV, Forecast.MEAN);
                    List<Terms> atWorst = hosts.stream()
                            .flatMap(host -> atWorst(host.cpu(), basis).stream())
                            .toList();
                    return atWorst.isEmpty()
                            ? Optional.empty()
                            : Split.toHold(atWorst, SPEED * atOnce * cpus, time)
                                    .map(parts -> new Contract.Promise(
                                            asked.kind(),
                                            time,
                                            Rate.of(Credits.sum(parts.stream()), time)
                                                    .times(1 / CPU_PART),
                                            List.of()));
                });
    }

    /** Empty if the history is too short for the confidence to mean anything. */
    private static Optional<Terms> atWorst(PriceHistory cpu, Basis basis) {
        Advertisement.Offer offer = cpu.offer();
        return Optional.of(Outlook.of(cpu.series(), offer.price(), basis))
                .filter(Outlook::trusted)
                .map(outlook -> new Terms(
                        offer.capacity(),
                        Collections.max(List.of(offer.price(), outlook.bound())),
                        offer.reservePrice()));
    }

    /** What a host will still reserve. */
    record Vacancy(Advertisement host, HostApi.Vacancy offer) {
        /** A task's memory is reserved with its cores, in the same proportion. */
        double coresFor(JobSpec.Needs needs) {
            return Math.max(
                    needs.cpus(),
                    needs.memoryBytes() / host.memory().capacity() * host.cpu().capacity());
        }
    }

    static Contract.Promise reserved(Submission order, Credits budget, List<Vacancy> hosts) {
        JobSpec.Needs needs = order.job().needsOrUsual();
        List<Vacancy> cheapestFirst = hosts.stream()
                .sorted(Comparator.comparingDouble(host -> host.offer().price().toDouble() * host.coresFor(needs)))
                .toList();
        ToIntFunction<Vacancy> room = host -> (int) (host.offer().cores() / host.coresFor(needs) + 1e-9);
        return choose(
                order,
                budget,
                hosts.stream().mapToInt(room).sum(),
                "no host that suits it has enough left to reserve, for as long as it would take",
                (atOnce, time) -> {
                    List<Contract.Site> sites = new ArrayList<>();
                    int left = atOnce;
                    for (Vacancy host : cheapestFirst) {
                        int tasks =
                                time.compareTo(host.offer().longest()) > 0 ? 0 : Math.min(left, room.applyAsInt(host));
                        if (tasks > 0) {
                            sites.add(new Contract.Site(
                                    host.host(), tasks, host.offer().price().times(tasks * host.coresFor(needs))));
                            left -= tasks;
                        }
                    }
                    return left > 0
                            ? Optional.empty()
                            : Optional.of(new Contract.Promise(
                                    Guarantee.Kind.RESERVED,
                                    time,
                                    Rate.sum(sites.stream().map(Contract.Site::price)),
                                    sites));
                });
    }

    private static Contract.Promise choose(
            Submission order, Credits budget, int room, String whyNone, Pricing pricing) {
        TaskArray tasks = order.job().tasks();
        int widest = Math.min(Math.min(room, tasks.size()), tasks.maxRunning().orElse(Integer.MAX_VALUE));
        // Of the widths that take the same number of rounds, only the narrowest is worth paying for.
        List<Contract.Promise> ways = IntStream.rangeClosed(1, widest)
                .map(atOnce -> ceilDiv(tasks.size(), ceilDiv(tasks.size(), atOnce)))
                .distinct()
                .boxed()
                .flatMap(atOnce -> Optional.of(time(order.job(), atOnce))
                        .filter(time -> time.toDays() < 365)
                        .flatMap(time -> pricing.of(atOnce, time))
                        .stream())
                .toList();
        Comparator<Contract.Promise> cheapest =
                Comparator.comparing(Admission::cost).thenComparing(Contract.Promise::time);
        Comparator<Contract.Promise> soonest =
                Comparator.comparing(Contract.Promise::time).thenComparing(Admission::cost);
        Predicate<Contract.Promise> inTime = way -> way.time().compareTo(order.deadline()) <= 0;
        Predicate<Contract.Promise> affordable = way -> cost(way).compareTo(budget.toDecimal()) <= 0;
        Guarantee asked = order.guarantee().orElseThrow();
        return ways.stream()
                .filter(inTime.and(affordable))
                .min(asked.prefer() == Guarantee.Preference.CHEAPEST ? cheapest : soonest)
                .orElseThrow(() -> {
                    if (ways.isEmpty()) {
                        return new Failure(
                                ErrorCode.LIMIT_REACHED,
                                "no " + asked.kind() + " guarantee can be given: " + whyNone,
                                "Try later, ask for less, or submit it without one.");
                    }
                    List<String> offers = Stream.of(
                                    ways.stream().filter(inTime).min(cheapest).map(Admission::budgetFlag),
                                    ways.stream()
                                            .filter(affordable)
                                            .min(soonest)
                                            .map(Admission::deadlineFlag))
                            .flatMap(Optional::stream)
                            .toList();
                    Contract.Promise best = Collections.min(ways, soonest);
                    return new Failure(
                            ErrorCode.INSUFFICIENT_FUNDS,
                            budget + " credits do not buy a " + asked.kind() + " guarantee of finishing in "
                                    + Durations.format(order.deadline()),
                            "It would be accepted with "
                                    + (offers.isEmpty()
                                            ? budgetFlag(best) + " " + deadlineFlag(best)
                                            : String.join(", or with ", offers))
                                    + ".");
                });
    }

    private static Duration time(JobSpec job, int atOnce) {
        double seconds = job.faultsOrUsual().timeLimit().orElseThrow().toMillis()
                / 1000.0
                / SPEED
                * ceilDiv(job.tasks().size(), atOnce);
        return LEAD.plusSeconds((long) Math.ceil(seconds));
    }

    /** With a millionth of a credit over, for each payment's rounding. */
    private static BigDecimal cost(Contract.Promise way) {
        return way.rate()
                .perSecond()
                .multiply(BigDecimal.valueOf(way.time().toSeconds()))
                .add(new BigDecimal("0.000001"));
    }

    private static String budgetFlag(Contract.Promise way) {
        return "--budget " + cost(way).round(OFFER).stripTrailingZeros().toPlainString();
    }

    private static String deadlineFlag(Contract.Promise way) {
        return "--deadline " + way.time().toSeconds() + "s";
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
