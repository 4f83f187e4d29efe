package tycoon.bank;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Consumption;
import tycoon.protocol.bank.Entry;

/** Totals with further entries added. Nothing else changes them, so the entries alone account for them. */
final class Postings implements Totals {
    private final Totals before;
    private final Map<Name, Account> accounts = new HashMap<>();
    private final Map<Long, Hold> holds = new HashMap<>();
    private final Map<Place, Credits> drawn = new HashMap<>();

    /** All that differs from before. */
    record Changed(Map<Name, Account> accounts, Map<Long, Hold> holds, Map<Place, Credits> drawn) {}

    Postings(Totals before) {
        this.before = before;
    }

    @Override
    public Account account(Name name) {
        Account changed = accounts.get(name);
        return changed == null ? before.account(name) : changed;
    }

    @Override
    public Optional<Hold> hold(long number) {
        return Optional.ofNullable(holds.get(number)).or(() -> before.hold(number));
    }

    @Override
    public Credits drawn(Place place) {
        Credits changed = drawn.get(place);
        return changed == null ? before.drawn(place) : changed;
    }

    Changed changed() {
        return new Changed(Map.copyOf(accounts), Map.copyOf(holds), Map.copyOf(drawn));
    }

    void add(Entry entry) {
        Name source = entry.project().orElse(entry.payer());
        Credits amount = entry.amount();
        switch (entry.kind()) {
            case GRANT, INCOME, TAX, EARNINGS, LAPSE -> {
                change(source, account -> account.spending(amount));
                change(entry.payee(), account -> account.receiving(amount, Lots.of(amount, entry.expires())));
            }
            case TRANSFER -> {
                change(source, account -> account.giving(amount));
                change(entry.payee(), account -> account.receiving(amount, Lots.NONE));
                draw(entry.project(), entry.payer(), amount);
            }
            case HOLD -> {
                keep(Hold.of(entry, account(source).expiring().take(amount).taken()));
                change(source, account -> account.spending(amount).holding(amount));
                draw(entry.project(), entry.payer(), amount);
            }
            case SETTLE -> {
                keep(known(entry.hold()).settling(amount));
                change(source, account -> account.freeing(amount));
                change(entry.payee(), account -> account.receiving(amount, Lots.NONE));
            }
            case RELEASE -> {
                change(source, account -> account.freeing(amount));
                giveBack(known(entry.hold()).releasing(amount), amount);
            }
            case REFUND -> {
                change(entry.payer(), account -> account.spending(amount));
                giveBack(known(entry.origin()).refunding(amount), amount);
            }
            case UNKNOWN -> throw new IllegalArgumentException("its kind is from a later release");
        }
    }

    /** Records a host's word on what was used. */
    void note(long hold, Consumption total) {
        keep(known(Optional.of(hold)).with(total));
    }

    /** Credits that lapse count as spent first, and those that were not spent still lapse. */
    private void giveBack(Hold hold, Credits amount) {
        Lots.Split spent = hold.source().expiring().take(hold.outstanding());
        keep(hold.keeping(spent.taken()));
        change(hold.account(), account -> account.receiving(amount, spent.left()));
        draw(hold.source().project(), hold.payer(), Credits.ZERO.minus(amount));
    }

    private Hold known(Optional<Long> number) {
        return number.flatMap(this::hold)
                .orElseThrow(() -> new IllegalArgumentException("it draws on no hold that there is"));
    }

    private void change(Name name, UnaryOperator<Account> change) {
        accounts.put(name, change.apply(account(name)));
    }

    private void keep(Hold hold) {
        holds.put(hold.number(), hold);
    }

    private void draw(Optional<Name> project, Name member, Credits more) {
        project.map(name -> new Place(name, member))
                .ifPresent(place -> drawn.put(place, drawn(place).plus(more)));
    }
}
