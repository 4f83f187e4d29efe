package tycoon.bank;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankApi.Settlement;

/** Refuses the payments that may not be made. It changes nothing. */
record Screening(Books books, Totals totals, Instant now) {
    void requirePayee(Name name) {
        if (books.standing(name).isEmpty() && !books.isProject(name)) {
            throw unknown(name);
        }
    }

    static Failure unknown(Name name) {
        return new Failure(
                ErrorCode.NOT_FOUND,
                "nobody named " + name + " has joined this market",
                "Check the name; someone who is invited is known once they have joined.");
    }

    void requireTransfers(Name payer, List<Payment> payments) {
        for (Payment payment : payments) {
            requireNoLifetime(payment);
            requireOther(payer, payment);
            requirePayee(payment.payee());
            if (payment.origin().isPresent()) {
                throw new Failure(
                        ErrorCode.INVALID_REQUEST,
                        "change from a token cannot be one of several transfers",
                        "Make a request for it.");
            }
        }
        requireFunds(payer, payments);
        Name source = payments.get(0).project().orElse(payer);
        Credits lasting = totals.account(source).lasting();
        if (Credits.sum(payments.stream().map(Payment::amount)).exceeds(lasting)) {
            throw new Failure(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    source + " can transfer " + lasting + " credits, since the rest are from grants that expire",
                    "Those buy time on hosts and pay for jobs, and cannot be given away.");
        }
    }

    void requireHolds(Name payer, List<Payment> payments) {
        for (Payment payment : payments) {
            requireOther(payer, payment);
            Books.Standing payee = books.standing(payment.payee()).orElseThrow(() -> unknown(payment.payee()));
            if (payee.role() != Role.HOST && payee.role() != Role.BROKER) {
                throw new Failure(
                        ErrorCode.INVALID_REQUEST,
                        payment.payee() + " has the role " + payee.role() + ", and a hold is for a host or a broker",
                        "Use a transfer to pay anyone else.");
            } else if (payee.barred()) {
                throw new Failure(
                        ErrorCode.FORBIDDEN, payment.payee() + " has been retired, or its key revoked", "Use another.");

            } else if (payee.role() == Role.HOST) {
                requireNoLifetime(payment);
            }
            payment.origin().ifPresent(token -> holdFor(payer, token));
        }
        requireFunds(payer, payments);
    }

    /** The hold that a settlement may draw on. */
    Hold settled(Name payee, Settlement settlement) {
        Hold hold = holdFor(payee, settlement.hold());
        if (settlement.total().exceeds(hold.amount())) {
            throw new Failure(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    "hold " + hold.number() + " is for " + hold.amount() + " credits, less than the total of "
                            + settlement.total(),
                    "Charge no more than the hold.");
        } else if (settlement.total().exceeds(hold.settled())
                && !hold.released().isZero()) {
            throw new Failure(
                    ErrorCode.STALE,
                    "hold " + hold.number() + " was released at a total of " + hold.settled() + ", less than "
                            + settlement.total(),
                    "Charge nothing more to it.");
        }
        return hold;
    }

    /** The token that a broker's payment is change from. */
    Hold refunded(Name broker, Payment payment) {
        Hold token = holdFor(broker, payment.origin().orElseThrow());
        requireNoLifetime(payment);
        if (!payment.payee().equals(token.payer()) || payment.project().isPresent()) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "change from hold " + token.number() + " goes to " + token.payer(),
                    "Name that payee, and no project.");
        }
        Credits kept = token.settled().minus(token.source().refunded());
        if (payment.amount().exceeds(kept)) {
            throw new Failure(
                    ErrorCode.STALE,
                    broker + " has only " + kept + " credits of hold " + token.number(),
                    "Refund no more than that.");
        }
        requireFunds(broker, List.of(payment));
        return token;
    }

    private static void requireNoLifetime(Payment payment) {
        if (payment.lifetime().isPresent()) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST, "only a grant or a hold to a broker has a lifetime", "Leave it out.");
        }
    }

    private static void requireOther(Name payer, Payment payment) {
        if (payment.payee().equals(payer) || payment.project().equals(Optional.of(payment.payee()))) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST, payment.payee() + " is both payer and payee", "Name another payee.");
        }
    }

    /** Adds in decimals, since the sum of a request's amounts can be more than {@link Credits} holds. */
    private void requireFunds(Name payer, List<Payment> payments) {
        if (payments.stream()
                .anyMatch(payment -> !payment.project().equals(payments.get(0).project()))) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST, "the payments are from different accounts", "Make a request for each.");
        }
        BigDecimal needed =
                payments.stream().map(payment -> payment.amount().toDecimal()).reduce(BigDecimal.ZERO, BigDecimal::add);
        String takes = ", and this takes " + needed.stripTrailingZeros().toPlainString();
        Optional<Name> project = payments.get(0).project();
        project.flatMap(name -> allowance(new Totals.Place(name, payer)))
                .filter(left -> needed.compareTo(left.toDecimal()) > 0)
                .ifPresent(left -> {
                    throw new Failure(
                            ErrorCode.INSUFFICIENT_FUNDS,
                            payer + " has " + left + " credits left under the cap in the project "
                                    + project.orElseThrow() + takes,
                            "Spend less, take some back with 'tycoon refund', or ask the project's lead to raise the cap.");
                });
        Account account = totals.account(project.orElse(payer));
        if (needed.compareTo(account.spendable(now).toDecimal()) > 0) {
            throw new Failure(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    project.orElse(payer) + " has " + account.spendable(now) + " credits available" + takes,
                    account.held().isZero()
                            ? "Spend less, or ask the operator for a grant."
                            : "Spend less, or take back some of the " + account.held()
                                    + " held credits with 'tycoon refund'.");
        }
    }

    /** What a member of a project may still draw, if they have a cap. */
    private Optional<Credits> allowance(Totals.Place place) {
        return books.seat(place)
                .orElseThrow(() -> Projects.notIn(place))
                .cap()
                .map(cap -> cap.minus(cap.min(totals.drawn(place))));
    }

    private Hold holdFor(Name payee, long number) {
        Hold hold = totals.hold(number)
                .orElseThrow(() ->
                        new Failure(ErrorCode.NOT_FOUND, "there is no hold " + number, "Use the number of its entry."));
        if (!hold.payee().equals(payee)) {
            throw new Failure(
                    ErrorCode.FORBIDDEN, "hold " + number + " is not for " + payee, "Only its payee may draw on it.");
        }
        return hold;
    }
}
