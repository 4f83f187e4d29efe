package tycoon.agent;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.client.Caller;

/** Carries out orders exactly once, however often they are cut short and typed again. */
final class Payments {
    private final Caller caller;
    private final Journal journal;
    private final Courier courier;
    private final Recovery recovery;
    private final Consumer<String> notices;

    Payments(Caller caller, Journal journal, Courier courier, Recovery recovery, Consumer<String> notices) {
        this.caller = caller;
        this.journal = journal;
        this.courier = courier;
        this.recovery = recovery;
        this.notices = notices;
    }

    /**
     * Pays those whom an earlier try of the same order has not paid or begun to pay.
     *
     * @param vet given the payees that are about to be paid, returns those that may be
     * @return the fate of each payee that the vetting did not turn down
     */
    Map<Name, Fate> pay(Order order, List<Name> payees, UnaryOperator<List<Name>> vet) {
        Set<Name> wanted = Set.copyOf(payees);
        Predicate<Intent> repeated =
                intent -> intent.asOf(caller.clock().instant()).isRepeatedBy(order, wanted);
        recovery.run(party -> party.equals(Name.BANK) || wanted.contains(party), repeated);
        Map<Name, Fate> fates = journal.holds(repeated) ? takeUp(order, wanted) : new HashMap<>();
        List<Name> fresh = vet.apply(
                payees.stream().filter(payee -> !fates.containsKey(payee)).toList());
        for (int from = 0; from < fresh.size(); from += Limits.MAX_ITEMS) {
            begin(order, fresh.subList(from, Math.min(fresh.size(), from + Limits.MAX_ITEMS)))
                    .forEach(fate -> fates.put(fate.payee(), fate));
        }
        return fates;
    }

    private List<Fate> begin(Order order, List<Name> payees) {
        Intent intent =
                Intent.of(RequestId.random(caller.random()), caller.clock().instant(), order, payees);
        try (Locks.Held own = journal.begin(intent)) {
            List<Fate> fates = courier.start(intent);
            journal.save(intent.with(Fate.anyPending(fates) ? Fate.kept(fates) : List.of()));
            return fates;
        }
    }

    /** Goes on with the earlier tries. A leg that they leave undone is left out, to be tried afresh. */
    private Map<Name, Fate> takeUp(Order order, Set<Name> payees) {
        Map<Name, Fate> taken = new HashMap<>();
        Set<Name> open = new HashSet<>(payees);
        try (Locks.Held turn = journal.awaitTurn()) {
            for (Intent stored : journal.abandoned(unreadable -> {})) {
                Intent intent = stored.asOf(caller.clock().instant());
                if (intent.isRepeatedBy(order, open)) {
                    takeUp(intent, open).forEach(fate -> taken.put(fate.payee(), fate));
                    open.removeAll(taken.keySet());
                }
            }
        }
        return taken;
    }

    private List<Fate> takeUp(Intent intent, Set<Name> payees) {
        List<Fate> fates = courier.resume(intent);
        List<Fate> taken = fates.stream()
                .filter(fate -> payees.contains(fate.payee()) && !(fate instanceof Fate.Undone))
                .toList();
        List<Fate> others =
                fates.stream().filter(fate -> !payees.contains(fate.payee())).toList();
        // Until this command succeeds it may be typed yet again, so what it has paid must be remembered.
        journal.save(intent.with(Fate.kept(Fate.anyPending(taken) ? fates : others)));
        Recovery.news(intent, others).forEach(notices);
        if (!taken.isEmpty()) {
            String names = taken.stream().map(fate -> fate.payee().text()).collect(Collectors.joining(", "));
            notices.accept("An earlier command that was cut short began "
                    + intent.order().describe(names) + ". This one takes its place and pays nothing more.");
        }
        return taken;
    }
}
