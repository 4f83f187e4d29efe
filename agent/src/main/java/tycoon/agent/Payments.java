package tycoon.agent;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.client.Caller;

/** Carries out orders exactly once, however often they are cut short and typed again. */
final class Payments {
    /** One intent's part in a command: the fates that are the command's own, and those of its other payees. */
    private record Attempt(Intent intent, List<Fate> own, List<Fate> others) {
        Intent whole() {
            return intent.with(
                    Fate.kept(Stream.concat(own.stream(), others.stream()).toList()));
        }

        Intent withoutOwn() {
            return intent.with(Fate.kept(others));
        }
    }

    private final Caller caller;
    private final Optional<Name> project;
    private final Journal journal;
    private final Courier courier;
    private final Recovery recovery;
    private final Consumer<String> notices;

    /** All that it pays is from the project, if one is given. */
    Payments(
            Caller caller,
            Optional<Name> project,
            Journal journal,
            Courier courier,
            Recovery recovery,
            Consumer<String> notices) {
        this.caller = caller;
        this.project = project;
        this.journal = journal;
        this.courier = courier;
        this.recovery = recovery;
        this.notices = notices;
    }

    /** The same, by way of another caller. */
    Payments by(Caller other, Courier itsCourier) {
        return new Payments(other, project, journal, itsCourier, recovery, notices);
    }

    /**
     * Pays those whom an earlier try of the same order has not paid or begun to pay.
     *
     * @param vet given the payees that are about to be paid, returns those that may be
     * @param report given the fate of each payee that the vetting did not turn down. Until it returns, the command counts as cut short
     */
    <R> R pay(
            Order.Uniform order,
            List<Name> payees,
            UnaryOperator<List<Name>> vet,
            Function<Map<Name, Fate>, R> report) {
        Set<Name> unpaid = new LinkedHashSet<>(payees);
        Predicate<Intent> repeated = intent -> intent.isChargedTo(project)
                && intent.asOf(caller.clock().instant()).isRepeatedBy(order, unpaid);
        recovery.run(party -> party.equals(Name.BANK) || unpaid.contains(party), repeated);
        List<Locks.Held> locks = new ArrayList<>();
        List<Attempt> attempts = new ArrayList<>();
        try {
            if (journal.holds(repeated)) {
                locks.add(journal.awaitTurn());
                for (Intent intent : journal.abandoned(unreadable -> {})) {
                    if (repeated.test(intent)) {
                        Attempt attempt = takeUp(intent.asOf(caller.clock().instant()), unpaid);
                        attempt.own().forEach(fate -> unpaid.remove(fate.payee()));
                        attempts.add(attempt);
                    }
                }
            }
            List<Name> fresh = vet.apply(List.copyOf(unpaid));
            for (List<Name> batch : Pages.of(fresh)) {
                Intent intent = Intent.of(
                                RequestId.random(caller.random()),
                                caller.clock().instant(),
                                order,
                                batch)
                        .chargedTo(project);
                locks.add(journal.begin(intent));
                attempts.add(new Attempt(intent, courier.start(intent), List.of()));
            }
            return conclude(attempts, report);
        } finally {
            locks.forEach(Locks.Held::close);
        }
    }

    /**
     * Places a budget, unless an earlier try of the same order has placed or begun to place it.
     *
     * @param plan gives the legs, which are all asked of the bank in one request
     * @param report given each leg's fate. Until it returns, the command counts as cut short
     */
    <R> R spread(
            Order.Spread order,
            Supplier<List<Intent.Leg>> plan,
            Consumer<Fate> progress,
            Function<List<Fate>, R> report) {
        Instant now = caller.clock().instant();
        Predicate<Intent> repeated = intent -> intent.order().equals(order)
                && intent.isChargedTo(project)
                && !intent.hasLapsed(now)
                && now.isBefore(intent.decided().plus(Intent.REMEMBERED));
        recovery.run(Name.BANK::equals, repeated);
        if (journal.holds(repeated)) {
            try (Locks.Held turn = journal.awaitTurn()) {
                for (Intent intent : journal.abandoned(unreadable -> {})) {
                    if (!repeated.test(intent)) {
                        continue;
                    }
                    List<Fate> fates =
                            courier.concurrency().map(courier.resume(intent), fate -> courier.confirm(intent, fate));
                    if (!Fate.kept(fates).isEmpty()) {
                        notices.accept(
                                "An earlier command that was cut short began this bid. This one takes its place and pays nothing more.");
                        return conclude(intent, fates, report);
                    }
                    journal.save(intent.with(List.of()));
                }
            }
        }
        return spreadMore(order, plan.get(), progress, report);
    }

    /** Places credits whatever has been placed before. */
    <R> R spreadMore(
            Order.Spread order, List<Intent.Leg> legs, Consumer<Fate> progress, Function<List<Fate>, R> report) {
        if (legs.isEmpty()) {
            return report.apply(List.of());
        }
        Intent intent = new Intent(
                        RequestId.random(caller.random()), caller.clock().instant(), order, legs, Optional.empty())
                .chargedTo(project);
        try (Locks.Held lock = journal.begin(intent)) {
            return conclude(intent, courier.start(intent, progress), report);
        }
    }

    private <R> R conclude(Intent intent, List<Fate> fates, Function<List<Fate>, R> report) {
        journal.save(intent.with(Fate.kept(fates)));
        R result = report.apply(fates);
        if (fates.stream().noneMatch(Fate.Pending.class::isInstance)) {
            journal.save(intent.with(List.of()));
        }
        return result;
    }

    /** Goes on with an earlier try. A leg that ends undone is not the command's own, so that it is tried afresh. */
    private Attempt takeUp(Intent intent, Set<Name> payees) {
        List<Fate> fates = courier.concurrency()
                .map(
                        courier.resume(intent),
                        fate -> payees.contains(fate.payee()) ? courier.confirm(intent, fate) : fate);
        Attempt attempt = new Attempt(
                intent,
                fates.stream()
                        .filter(fate -> payees.contains(fate.payee()) && !(fate instanceof Fate.Undone))
                        .toList(),
                fates.stream().filter(fate -> !payees.contains(fate.payee())).toList());
        journal.save(attempt.whole());
        Recovery.news(intent, attempt.others()).forEach(notices);
        if (!attempt.own().isEmpty()) {
            String names =
                    attempt.own().stream().map(fate -> fate.payee().text()).collect(Collectors.joining(", "));
            notices.accept("An earlier command that was cut short began "
                    + intent.order().describe(names) + ". This one takes its place and pays nothing more.");
        }
        return attempt;
    }

    /** While any part is open the command may be typed yet again, so what it paid is forgotten only when none is. */
    private <R> R conclude(List<Attempt> attempts, Function<Map<Name, Fate>, R> report) {
        Map<Name, Fate> fates = new HashMap<>();
        attempts.forEach(attempt -> attempt.own().forEach(fate -> fates.put(fate.payee(), fate)));
        if (!fates.values().stream().allMatch(Fate.Paid.class::isInstance)) {
            attempts.forEach(attempt -> journal.save(attempt.whole()));
        }
        R result = report.apply(fates);
        if (fates.values().stream().noneMatch(Fate.Pending.class::isInstance)) {
            attempts.forEach(attempt -> journal.save(attempt.withoutOwn()));
        }
        return result;
    }
}
