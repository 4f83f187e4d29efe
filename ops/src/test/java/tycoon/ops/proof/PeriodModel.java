package tycoon.ops.proof;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Policy;

/** The income and the tax that each period of an open loop owes. Every policy of a run has the same period. */
final class PeriodModel {
    private final Tally tally;
    /** For each person, the end of the first period that they have not been paid for. */
    private final Map<Name, Instant> unpaid = new TreeMap<>();

    private final Map<Name, Long> taxDue = new TreeMap<>();
    private Instant projectTaxedTo = Instant.MIN;
    private Instant latest = Instant.MIN;
    private Policy policy = Policy.NONE;

    PeriodModel(Tally tally) {
        this.tally = tally;
    }

    /** The running period goes on, unless the clock has gone back so far that it would last longer than a whole one. */
    void set(Policy newPolicy, Instant now) {
        requireApplied(now);
        policy = newPolicy;
        Instant end =
                Instant.ofEpochSecond(now.getEpochSecond() + policy.period().toSeconds());
        Genesis.PEOPLE.forEach(person -> unpaid.merge(person, end, (old, fresh) -> old.isBefore(fresh) ? old : fresh));
        projectTaxedTo = Collections.min(List.of(projectTaxedTo, now));
    }

    /** Call it before the entry is in the tally. */
    void see(Entry entry) {
        latest = Collections.max(List.of(latest, entry.time()));
        if (entry.kind() == Entry.Kind.INCOME) {
            Name person = entry.payee();
            Instant end = endOf(entry);
            Invariant.PERIOD_ONCE.require(
                    end.equals(unpaid.get(person))
                            && !end.isAfter(latest)
                            && entry.amount().nanos() == policy.income().nanos(),
                    () -> entry + " is not the income for the period to " + unpaid.get(person));
            unpaid.put(person, end.plus(policy.period()));
            long tax = Math.min(
                    taxOn(person), tally.available(person) + entry.amount().nanos());
            taxDue.merge(person, tax, Long::sum);
        } else if (entry.kind() == Entry.Kind.TAX && entry.payer().equals(Genesis.PROJECT)) {
            Invariant.PERIOD_ONCE.require(
                    endOf(entry).isAfter(projectTaxedTo)
                            && entry.amount().nanos()
                                    == Math.min(taxOn(Genesis.PROJECT), tally.available(Genesis.PROJECT)),
                    () -> entry + " is not the project's tax");
            projectTaxedTo = endOf(entry);
        } else if (entry.kind() == Entry.Kind.TAX) {
            taxDue.merge(entry.payer(), -entry.amount().nanos(), Long::sum);
        }
    }

    private static Instant endOf(Entry entry) {
        return Instant.parse(entry.memo().orElseThrow().substring("period to ".length()));
    }

    /** The workload's rates are whole percentages. */
    private long taxOn(Name name) {
        long wealth = tally.available(name) + tally.held(name);
        return policy.tax()
                .map(tax -> Math.max(0, wealth - tax.above().nanos()) * (long) tax.percent() / 100)
                .orElse(0L);
    }

    void requireTaxed() {
        taxDue.forEach((person, due) ->
                Invariant.PERIOD_ONCE.require(due == 0, () -> "the tax of " + person + " is short by " + due));
    }

    void requireApplied(Instant now) {
        unpaid.forEach((person, end) -> Invariant.PERIOD_ONCE.require(
                end.isAfter(now), () -> person + " was not paid for the period to " + end));
    }
}
