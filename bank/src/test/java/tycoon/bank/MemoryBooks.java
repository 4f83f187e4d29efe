package tycoon.bank;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Entry;

/** Books without a database, for a fixed set of members. */
final class MemoryBooks implements Books {
    static final Name ALICE = new Name("alice");
    static final Name BOB = new Name("bob");
    static final Name HOST = new Name("host0");
    static final Name BROKER = new Name("broker");
    static final Name PROJECT = new Name("atlas");
    static final Credits BOBS_CAP = new Credits(120);

    final List<Entry> entries = new ArrayList<>();
    final Map<Name, Account> accounts = new HashMap<>();
    final Map<Place, Credits> drawn = new HashMap<>();
    final Map<Long, Hold> holds = new HashMap<>();

    @Override
    public Optional<Standing> standing(Name name) {
        return Optional.ofNullable(Map.of(ALICE, Role.USER, BOB, Role.USER, HOST, Role.HOST, BROKER, Role.BROKER)
                        .get(name))
                .map(role -> new Standing(role, false));
    }

    @Override
    public boolean isProject(Name name) {
        return name.equals(PROJECT);
    }

    /** Alice has no cap, and Bob has one. */
    @Override
    public Optional<EconomyApi.Seat> seat(Place place) {
        return Optional.of(new EconomyApi.Seat(
                        PROJECT,
                        place.member(),
                        Optional.of(BOBS_CAP).filter(cap -> place.member().equals(BOB))))
                .filter(seat ->
                        isProject(place.project()) && List.of(ALICE, BOB).contains(place.member()));
    }

    @Override
    public Credits drawn(Place place) {
        return drawn.getOrDefault(place, Credits.ZERO);
    }

    @Override
    public Account account(Name name) {
        return accounts.getOrDefault(name, Account.EMPTY);
    }

    BankApi.Balance balance(Name name) {
        return account(name).balance();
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
        accounts.putAll(ledger.changes().totals().accounts());
        holds.putAll(ledger.changes().totals().holds());
        drawn.putAll(ledger.changes().totals().drawn());
    }

    <A> A commit(Function<Ledger, A> operation) {
        Ledger ledger = draft();
        A answer = operation.apply(ledger);
        commit(ledger);
        return answer;
    }
}
