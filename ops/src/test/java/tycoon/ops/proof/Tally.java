package tycoon.ops.proof;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Entry;

/** What the ledger's entries add up to. */
final class Tally {
    /** A hold, and how far it has been drawn on. */
    static final class Hold {
        final Entry entry;
        long settled;
        long released;
        long refunded;

        Hold(Entry entry) {
            this.entry = entry;
        }

        long open() {
            return entry.amount().nanos() - settled - released;
        }

        @Override
        public String toString() {
            return "hold " + entry.number() + " of " + entry.amount() + " from " + entry.payer() + " for "
                    + entry.payee() + " (settled " + settled + ", released " + released + ", refunded " + refunded
                    + ")";
        }
    }

    final List<Entry> entries = new ArrayList<>();
    final Map<Long, Hold> holds = new TreeMap<>();
    private final Map<Name, Long> available = new TreeMap<>();
    private final Map<Name, Long> held = new TreeMap<>();
    private long drawnUnderCap;

    long available(Name name) {
        return available.getOrDefault(name, 0L);
    }

    long held(Name name) {
        return held.getOrDefault(name, 0L);
    }

    Hold hold(long number) {
        Invariant.ACKNOWLEDGED.require(holds.containsKey(number), () -> "the ledger has no hold " + number);
        return requireNonNull(holds.get(number));
    }

    void post(Entry entry) {
        entries.add(entry);
        long amount = entry.amount().nanos();
        Name source = entry.project().orElse(entry.payer());
        switch (entry.kind()) {
            case HOLD -> {
                holds.put(entry.number(), new Hold(entry));
                move(entry, available, source, held, source);
                draw(entry, entry.payer(), amount);
            }
            case SETTLE -> {
                hold(entry.hold().orElseThrow()).settled += amount;
                move(entry, held, source, available, entry.payee());
            }
            case RELEASE -> {
                hold(entry.hold().orElseThrow()).released += amount;
                move(entry, held, source, available, source);
                draw(entry, entry.payer(), -amount);
            }
            case REFUND -> {
                Hold token = hold(entry.origin().orElseThrow());
                token.refunded += amount;
                move(
                        entry,
                        available,
                        entry.payer(),
                        available,
                        token.entry.project().orElse(token.entry.payer()));
                draw(entry, entry.payee(), -amount);
            }
            default -> {
                move(entry, available, source, available, entry.payee());
                draw(entry, entry.payer(), amount);
            }
        }
        entry.hold()
                .or(entry::origin)
                .map(this::hold)
                .ifPresent(hold -> Invariant.SPENT_ONCE.require(
                        hold.open() >= 0 && hold.refunded <= hold.settled, () -> hold + " is overdrawn"));
        if (entry.kind() == Entry.Kind.LAPSE) {
            requireExpired(entry);
        }
    }

    private static void move(Entry entry, Map<Name, Long> from, Name payer, Map<Name, Long> to, Name payee) {
        long left = from.merge(payer, -entry.amount().nanos(), Long::sum);
        to.merge(payee, entry.amount().nanos(), Long::sum);
        Invariant.SPENT_ONCE.require(left >= 0 || payer.equals(Name.MINT), () -> entry + " overdraws " + payer);
    }

    private void draw(Entry entry, Name member, long amount) {
        if (entry.project().isPresent() && member.equals(Genesis.CAPPED)) {
            drawnUnderCap += amount;
            Invariant.WITHIN_BID.require(
                    drawnUnderCap <= Genesis.CAP.nanos(), () -> entry + " goes over the project's cap");
        }
    }

    private void requireExpired(Entry lapse) {
        long expired = sum(entry -> entry.kind() == Entry.Kind.GRANT
                && entry.payee().equals(lapse.payer())
                && entry.expires().filter(time -> !time.isAfter(lapse.time())).isPresent());
        Invariant.CONSERVED.require(
                lapse.amount().nanos() <= expired, () -> lapse + " takes credits that have not expired");
    }

    private long sum(Predicate<Entry> which) {
        return entries.stream()
                .filter(which)
                .mapToLong(entry -> entry.amount().nanos())
                .sum();
    }
}
