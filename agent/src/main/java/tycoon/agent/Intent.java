package tycoon.agent;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.Receipt;

/**
 * An order on its way, with all that is needed to repeat each of its requests exactly.
 *
 * @param id names the request to the bank, and that to each host
 * @param restsUntil until when commands that have no other business with its parties leave it alone
 */
record Intent(RequestId id, Instant decided, Order order, List<Leg> legs, Optional<Instant> restsUntil) {
    /** For how long after a payment went through the command that was cut short may be typed again without paying. */
    static final Duration REMEMBERED = Duration.ofHours(1);

    /**
     * The part for one payee.
     *
     * @param receipt absent until the bank has answered, which it does for all legs at once
     * @param paid when the payee was known to have the money
     * @param errand present in the legs of a {@link Order.Spread}, which may have several for one payee
     */
    record Leg(Payment payment, Optional<Receipt> receipt, Optional<Instant> paid, Optional<Errand> errand) {
        static Leg of(RequestId id, Name host, Order.ForHosts order) {
            return new Leg(order.payment(host), Optional.empty(), Optional.empty(), Optional.of(Errand.of(id, order)));
        }

        Name payee() {
            return payment.payee();
        }

        Leg with(Receipt bankReceipt) {
            return new Leg(payment, Optional.of(bankReceipt), paid, errand);
        }

        Leg paidAt(Instant time) {
            return new Leg(payment, receipt, Optional.of(time), errand);
        }
    }

    /**
     * What one leg asks of its host. Exactly one of the orders is present.
     *
     * @param id names the request to the host
     */
    record Errand(RequestId id, Optional<Order.Opening> opening, Optional<Order.TopUp> topUp) {
        Errand {
            if (opening.isPresent() == topUp.isPresent()) {
                throw new IllegalArgumentException("an errand must hold exactly one order");
            }
        }

        static Errand of(RequestId id, Order.ForHosts order) {
            return order instanceof Order.Opening opening
                    ? new Errand(id, Optional.of(opening), Optional.empty())
                    : new Errand(id, Optional.empty(), Optional.of((Order.TopUp) order));
        }

        Order.ForHosts order() {
            return opening.isPresent() ? opening.get() : topUp.orElseThrow();
        }
    }

    static Intent of(RequestId id, Instant decided, Order.Uniform order, List<Name> payees) {
        List<Leg> legs = payees.stream()
                .map(payee -> new Leg(order.payment(payee), Optional.empty(), Optional.empty(), Optional.empty()))
                .toList();
        return new Intent(id, decided, order, legs, Optional.empty());
    }

    Intent with(List<Leg> newLegs) {
        return new Intent(id, decided, order, newLegs, restsUntil);
    }

    Intent chargedTo(Optional<Name> project) {
        return with(legs.stream()
                .map(leg -> new Leg(leg.payment().chargedTo(project), leg.receipt(), leg.paid(), leg.errand()))
                .toList());
    }

    boolean isChargedTo(Optional<Name> project) {
        return legs.stream().allMatch(leg -> leg.payment().project().equals(project));
    }

    Intent restingUntil(Instant time) {
        return new Intent(id, decided, order, legs, Optional.of(time));
    }

    /** Without the legs that were paid too long ago to be remembered. */
    Intent asOf(Instant now) {
        Instant oldest = now.minus(REMEMBERED);
        return with(legs.stream()
                .filter(leg -> leg.paid().filter(oldest::isAfter).isEmpty())
                .toList());
    }

    /** What a leg is to do at its host; nothing if it ends at the bank. */
    Optional<Order.ForHosts> atHost(Leg leg) {
        return order instanceof Order.ForHosts forHosts
                ? Optional.of(forHosts)
                : leg.errand().map(Errand::order);
    }

    /** Whether it is a bid whose time is over. */
    boolean hasLapsed(Instant now) {
        return order instanceof Order.Spread spread && !now.isBefore(decided.plus(spread.over()));
    }

    boolean awaitsBank() {
        return legs.stream().anyMatch(leg -> leg.receipt().isEmpty());
    }

    /** Whose answer it waits for: the bank's, some hosts', or nobody's. */
    List<Name> awaited() {
        return awaitsBank()
                ? List.of(Name.BANK)
                : legs.stream()
                        .filter(leg -> leg.paid().isEmpty())
                        .map(Leg::payee)
                        .toList();
    }

    /** Whether a command is this one typed again, for all of its payees or for some. */
    boolean isRepeatedBy(Order other, Set<Name> payees) {
        return order.equals(other) && legs.stream().anyMatch(leg -> payees.contains(leg.payee()));
    }
}
