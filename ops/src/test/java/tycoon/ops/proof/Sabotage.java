package tycoon.ops.proof;

import java.util.function.Consumer;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.json.Json;

/** Faults that are planted on purpose, from outside the product, each with the invariant that must catch it. */
enum Sabotage {
    BANK_MAKES_UP_A_CREDIT(
            Invariant.CONSERVED,
            trigger(
                    Name.BANK,
                    "AFTER UPDATE OF held_nanos ON balances WHEN NEW.held_nanos < OLD.held_nanos",
                    "UPDATE balances SET available_nanos = available_nanos + 1 WHERE name = NEW.name")),
    BANK_FORGETS_REQUESTS(Invariant.SPENT_ONCE, trigger(Name.BANK, "AFTER INSERT ON requests", "DELETE FROM requests")),
    HOST_FORGETS_A_HOLD(
            Invariant.SPENT_ONCE,
            trigger(
                    Genesis.HOSTS.get(1),
                    "AFTER INSERT ON requests",
                    "DELETE FROM holds WHERE request = NEW.id AND seen > 1; DELETE FROM requests")),
    BROKER_FORGETS_A_TOKEN(
            Invariant.SPENT_ONCE, trigger(Genesis.BROKER, "AFTER INSERT ON tokens", "DELETE FROM tokens")),
    BANK_LOSES_COMMITS(Invariant.ACKNOWLEDGED, amnesia(Name.BANK)),
    HOST_LOSES_COMMITS(Invariant.ACKNOWLEDGED, amnesia(Genesis.HOSTS.get(1))),
    BROKER_LOSES_COMMITS(Invariant.ACKNOWLEDGED, amnesia(Genesis.BROKER)),
    HOST_CHARGES_DOUBLE(
            Invariant.WITHIN_BID, market -> market.machines.values().forEach(machine -> machine.speedUp(2))),
    HOST_KEEPS_THE_CHANGE(
            Invariant.WITHIN_BID,
            trigger(
                    Genesis.HOSTS.get(1),
                    "AFTER UPDATE OF closed ON holds WHEN NEW.closed",
                    "UPDATE holds SET total = amount WHERE id = NEW.id")),
    BANK_IGNORES_A_CAP(
            Invariant.WITHIN_BID, market -> market.disk(Name.BANK).execute("UPDATE seats SET cap_nanos = NULL")),
    BANK_FORGETS_A_PERIOD(
            Invariant.PERIOD_ONCE, trigger(Name.BANK, "BEFORE UPDATE ON documents", "SELECT RAISE(IGNORE)")),
    BANK_SKIPS_SOMEONE(
            Invariant.PERIOD_ONCE,
            market ->
                    market.disk(Name.BANK).execute("UPDATE members SET joined_ms = 2 * joined_ms WHERE name = 'bob'")),
    HOST_NEVER_RELEASES(
            Invariant.HOLDS_END,
            trigger(
                    Genesis.HOSTS.get(1),
                    "AFTER UPDATE OF closed ON holds WHEN NEW.closed",
                    "UPDATE holds SET due = FALSE WHERE id = NEW.id")),
    BROKER_KEEPS_THE_CHANGE(Invariant.JOBS_BALANCE, market -> market.network.tamper(Sabotage::asIfAllWereSpent)),
    BANK_MISFILES_AN_ENTRY(
            Invariant.AUDIT_CLEAN,
            trigger(
                    Name.BANK,
                    "AFTER INSERT ON entries WHEN NEW.payee = 'bob'",
                    "UPDATE entries SET payee = 'mallory' WHERE number = NEW.number"));

    final Invariant caughtBy;
    final Consumer<Simulation> plant;

    Sabotage(Invariant caughtBy, Consumer<Simulation> plant) {
        this.caughtBy = caughtBy;
        this.plant = plant;
    }

    private static Consumer<Simulation> trigger(Name service, String when, String statements) {
        return market ->
                market.disk(service).execute("CREATE TRIGGER sabotage " + when + " BEGIN " + statements + "; END");
    }

    /** A disk that only pretends to sync. */
    private static Consumer<Simulation> amnesia(Name service) {
        return market -> {
            byte[] before = market.disk(service).image();
            market.beforeEachRestart(station -> {
                if (station.node.name.equals(service)) {
                    station.disk.restore(before);
                }
            });
        };
    }

    private static byte[] asIfAllWereSpent(Message request, byte[] answer) {
        if (request.as(BankApi.HOLD_STATES)
                .filter(asked -> asked.sender().equals(Genesis.BROKER))
                .isEmpty()) {
            return answer;
        }
        return Json.write(new BankApi.HoldStates(Json.read(answer, BankApi.HoldStates.class).holds().stream()
                .map(hold -> hold.isClosed()
                        ? new BankApi.HoldState(
                                hold.hold(), hold.amount(), hold.amount(), Credits.ZERO, hold.refunded())
                        : hold)
                .toList()));
    }
}
