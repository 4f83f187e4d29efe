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
     */
    record Leg(Payment payment, Optional<Receipt> receipt, Optional<Instant> paid) {
        Name payee() {
            return payment.payee();
        }

        Leg with(Receipt bankReceipt) {
            return new Leg(payment, Optional.of(bankReceipt), paid);
        }

        Leg paidAt(Instant time) {
            return new Leg(payment, receipt, Optional.of(time));
        }
    }

    static Intent of(RequestId id, Instant decided, Order order, List<Name> payees) {
        List<Leg> legs = payees.stream()
                .map(payee -> new Leg(order.payment(payee), Optional.empty(), Optional.empty()))
                .toList();
        return new Intent(id, decided, order, legs, Optional.empty());
    }

    Intent with(List<Leg> newLegs) {
        return new Intent(id, decided, order, newLegs, restsUntil);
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
