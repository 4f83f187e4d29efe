package tycoon.agent;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tycoon.agent.Intent.Leg;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Caller;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;

/**
 * Takes an intent as far as it will go: to the bank, on to each host, and back if a host refuses. Every request is safe
 * to repeat, so it may be stopped anywhere and started again.
 */
final class Courier {
    private final BankClient bank;
    private final Hosts hosts;
    private final Journal journal;
    private final Clock clock;

    Courier(Caller caller, Hosts hosts, Journal journal) {
        this.bank = new BankClient(caller);
        this.hosts = hosts;
        this.journal = journal;
        this.clock = caller.clock();
    }

    Concurrency concurrency() {
        return hosts.concurrency();
    }

    /** The first attempt, in which a request that the bank never took up is the end of the matter. */
    List<Fate> start(Intent intent) {
        return start(intent, fate -> {});
    }

    /** The same, telling how each leg fares at its host as soon as that is known, from any thread. */
    List<Fate> start(Intent intent, Consumer<Fate> progress) {
        return advance(intent, code -> code.isVerdict() || wasTurnedAway(code), progress);
    }

    /** A later attempt. An earlier one may have reached the bank, so only the bank's verdict can end it. */
    List<Fate> resume(Intent intent) {
        return advance(intent, ErrorCode::isVerdict, fate -> {}).stream()
                .map(this::unlessClosed)
                .toList();
    }

    /** A host that has been retired never answers, and only the bank can say what became of its hold. */
    private Fate unlessClosed(Fate fate) {
        if (!(fate instanceof Fate.Pending) || fate.leg().receipt().isEmpty()) {
            return fate;
        }
        List<BankApi.HoldState> states;
        try {
            states = bank.holdStates(
                    List.of(fate.leg().receipt().get().unverified().number()));
        } catch (Failure bankAway) {
            return fate;
        }
        if (!states.stream().allMatch(BankApi.HoldState::isClosed)) {
            return fate;
        }
        return states.stream().allMatch(state -> state.settled().isZero())
                ? new Fate.Undone(
                        fate.leg(),
                        new Problem(ErrorCode.STALE, "the bank has given its credits back", "Use another host."))
                : new Fate.Paid(fate.leg().paidAt(clock.instant()), Optional.empty());
    }

    /** Gets the account for a host that was paid before this attempt. If the account has gone, so has the payment. */
    Fate confirm(Intent intent, Fate fate) {
        Optional<Order.ForHosts> order = intent.atHost(fate.leg());
        if (!(order.isPresent()
                && fate instanceof Fate.Paid paid
                && paid.account().isEmpty())) {
            return fate;
        }
        try {
            return new Fate.Paid(
                    fate.leg(),
                    Optional.of(hosts.account(fate.payee(), order.get().account())));
        } catch (Failure e) {
            return e.code() == ErrorCode.NO_ACCOUNT
                    ? new Fate.Undone(fate.leg(), e.problem())
                    : Fate.Pending.after(fate.leg(), e);
        }
    }

    private static boolean wasTurnedAway(ErrorCode code) {
        return switch (code) {
            case UNREACHABLE, CLOCK_SKEW, BAD_SIGNATURE, REVOKED, MISADDRESSED -> true;
            default -> false;
        };
    }

    private List<Fate> advance(Intent intent, Predicate<ErrorCode> movedNothing, Consumer<Fate> progress) {
        List<Leg> legs;
        try {
            legs = intent.awaitsBank() ? askBank(intent) : intent.legs();
        } catch (Failure e) {
            return intent.legs().stream()
                    .<Fate>map(leg -> movedNothing.test(e.code())
                            ? new Fate.Undone(leg, e.problem())
                            : Fate.Pending.after(leg, e))
                    .toList();
        }
        return concurrency().map(legs, leg -> {
            Fate fate = intent.atHost(leg)
                    .filter(order -> leg.paid().isEmpty())
                    .map(order -> deliver(intent, order, leg))
                    .orElseGet(() -> new Fate.Paid(leg, Optional.empty()));
            progress.accept(fate);
            return fate;
        });
    }

    private List<Leg> askBank(Intent intent) {
        List<Leg> legs = intent.legs();
        if (intent.order() instanceof Order.ForBank order) {
            Leg leg = legs.get(0);
            return List.of(
                    leg.with(order.send(bank, intent.id(), leg.payment())).paidAt(clock.instant()));
        }
        List<Receipt> receipts =
                bank.hold(intent.id(), legs.stream().map(Leg::payment).toList());
        if (receipts.size() != legs.size()) {
            throw new Failure(
                    ErrorCode.NO_ANSWER,
                    "the bank gave " + receipts.size() + " receipts for " + legs.size() + " holds",
                    "Tell the operator.");
        }
        List<Leg> held = IntStream.range(0, legs.size())
                .mapToObj(index -> legs.get(index).with(receipts.get(index)))
                .toList();
        // With the receipts on disk, the rest can be done while the bank is down.
        journal.save(intent.with(held));
        return held;
    }

    private Fate deliver(Intent intent, Order.ForHosts order, Leg leg) {
        Receipt receipt = leg.receipt().orElseThrow();
        if (intent.hasLapsed(clock.instant())) {
            return takeBack(
                    leg,
                    receipt,
                    new Problem(ErrorCode.STALE, "its time ran out before the host confirmed it", "Bid again."));
        }
        RequestId id = leg.errand().map(Intent.Errand::id).orElse(intent.id());
        try {
            AccountStatus account =
                    hosts.callAsTenant(leg.payee(), host -> order.deliver(host, id, receipt, intent.decided()));
            return new Fate.Paid(leg.paidAt(clock.instant()), Optional.of(account));
        } catch (Failure e) {
            return e.code().isVerdict() ? takeBack(leg, receipt, e.problem()) : Fate.Pending.after(leg, e);
        }
    }

    private Fate takeBack(Leg leg, Receipt receipt, Problem refusal) {
        String outcome;
        try {
            HostApi.Refund refund = hosts.call(leg.payee(), host -> host.returnHold(receipt));
            outcome = refund.returned().isZero()
                    ? ""
                    : refund.settled()
                            ? " Your credits were returned."
                            : " Your credits return when the host next reaches the bank.";
        } catch (Failure e) {
            if (!e.code().isVerdict()) {
                return Fate.Pending.after(leg, new Failure(refusal));
            }
            outcome = " The host would not return hold " + receipt.unverified().number() + " ("
                    + e.problem().cause() + "); tell the operator.";
        }
        return new Fate.Undone(leg, new Problem(refusal.code(), refusal.cause(), refusal.remedy() + outcome));
    }
}
