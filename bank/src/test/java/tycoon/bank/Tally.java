package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;

/** Adds entries up by the documented meaning of each kind, sharing no arithmetic with the ledger. */
final class Tally {
    private final Map<Name, Long> available = new HashMap<>();
    private final Map<Long, Entry> holds = new HashMap<>();
    private final Map<Long, Long> remaining = new HashMap<>();
    private long next = 1;

    long next() {
        return next;
    }

    void add(Entry entry) {
        long amount = entry.amount().nanos();
        assertThat(entry.number()).isEqualTo(next++);
        assertThat(amount).isPositive();
        if (entry.hold().isPresent()) {
            Entry hold = holds.get(entry.hold().get());
            assertThat(List.of(entry.payer(), entry.payee())).containsExactly(hold.payer(), hold.payee());
            assertThat(remaining.merge(hold.number(), -amount, Math::addExact)).isNotNegative();
        } else {
            long left = available.merge(
                    entry.kind() == Entry.Kind.REFUND
                            ? entry.payer()
                            : entry.project().orElse(entry.payer()),
                    -amount,
                    Math::addExact);
            assertThat(left >= 0 || entry.kind() == Entry.Kind.GRANT)
                    .as("%s is covered", entry)
                    .isTrue();
        }
        switch (entry.kind()) {
            case HOLD -> {
                holds.put(entry.number(), entry);
                remaining.put(entry.number(), amount);
            }
            case REFUND -> available.merge(entry.project().orElse(entry.payee()), amount, Math::addExact);
            case RELEASE -> available.merge(entry.project().orElse(entry.payer()), amount, Math::addExact);
            default -> available.merge(entry.payee(), amount, Math::addExact);
        }
    }

    void assertAgreesWith(Books books) {
        Map<Name, Long> held = new HashMap<>();
        remaining.forEach((number, nanos) -> {
            assertThat(books.hold(number).orElseThrow().remaining().nanos()).isEqualTo(nanos);
            held.merge(holds.get(number).project().orElse(holds.get(number).payer()), nanos, Math::addExact);
        });
        available.forEach((name, nanos) -> assertThat(new BankApi.Balance(
                        books.account(name).available(), books.account(name).held()))
                .as("the balance of %s", name)
                .isEqualTo(new BankApi.Balance(new Credits(nanos), new Credits(held.getOrDefault(name, 0L)))));
        assertThat(Credits.sum(available.keySet().stream()
                        .map(books::account)
                        .map(balance -> balance.available().plus(balance.held()))))
                .isEqualTo(Credits.ZERO);
    }
}
