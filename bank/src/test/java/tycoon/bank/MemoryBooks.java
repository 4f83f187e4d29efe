package tycoon.bank;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;

/** Books without a database, for a fixed set of members. */
final class MemoryBooks implements Books {
    static final Name ALICE = new Name("alice");
    static final Name BOB = new Name("bob");
    static final Name HOST = new Name("host0");
    static final Name BROKER = new Name("broker");

    final List<Entry> entries = new ArrayList<>();
    final Map<Name, BankApi.Balance> balances = new HashMap<>();
    final Map<Long, Hold> holds = new HashMap<>();

    @Override
    public Optional<Role> role(Name name) {
        return Optional.ofNullable(Map.of(ALICE, Role.USER, BOB, Role.USER, HOST, Role.HOST, BROKER, Role.BROKER)
                .get(name));
    }

    @Override
    public BankApi.Balance balance(Name name) {
        return balances.getOrDefault(name, NOTHING);
    }

    @Override
    public Optional<Hold> hold(long number) {
        return Optional.ofNullable(holds.get(number));
    }

    Ledger draft() {
        return new Ledger(this, entries.size() + 1, TestBank.START);
    }

    void commit(Ledger ledger) {
        entries.addAll(ledger.changes().entries());
        balances.putAll(ledger.changes().balances());
        holds.putAll(ledger.changes().holds());
    }

    <A> A commit(Function<Ledger, A> operation) {
        Ledger ledger = draft();
        A answer = operation.apply(ledger);
        commit(ledger);
        return answer;
    }
}
