package tycoon.broker;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.Entry;

/**
 * A job's own account. Each credit of its budget is in exactly one place: an unclaimed deposit, available, a VM's
 * funding, charged, the refund that is on its way, or refunded.
 *
 * @param deposits oldest first
 * @param charged what hosts took from holds that are closed
 */
record Purse(List<Deposit> deposits, Credits available, Credits charged, Optional<Refund> refund) {
    static final Purse EMPTY = new Purse(List.of(), Credits.ZERO, Credits.ZERO, Optional.empty());

    /**
     * One token.
     *
     * @param claimed whether the bank has closed its hold
     */
    record Deposit(long hold, Name payer, Credits amount, boolean claimed, Credits refunded) {}

    /** A transfer that the bank may or may not have made. */
    record Refund(RequestId id, long hold, Name payee, Credits amount) {}

    Credits budget() {
        return Credits.sum(deposits.stream().map(Deposit::amount));
    }

    Credits refunded() {
        return Credits.sum(deposits.stream().map(Deposit::refunded));
    }

    /** The token that the job was submitted with, to whose payer the bank puts down all that it uses. */
    long origin() {
        return deposits.get(0).hold();
    }

    /** That of a job in a queue, whose one deposit is all that the queue has advanced. */
    Purse forAJob() {
        return new Purse(
                List.of(new Deposit(origin(), deposits.get(0).payer(), Credits.ZERO, true, Credits.ZERO)),
                Credits.ZERO,
                Credits.ZERO,
                Optional.empty());
    }

    /** With more from its queue or, for less than nothing, with some handed back. */
    Purse advanced(Credits more) {
        Deposit all = deposits.get(0);
        return new Purse(
                List.of(new Deposit(all.hold(), all.payer(), all.amount().plus(more), true, all.refunded())),
                available.plus(more),
                charged,
                refund);
    }

    /** With all that is available refunded to its queue. */
    Purse repaid() {
        return new Purse(changing(origin(), available), Credits.ZERO, charged, refund);
    }

    List<Deposit> unclaimed() {
        return deposits.stream().filter(deposit -> !deposit.claimed()).toList();
    }

    /** What is neither spent, nor with a host, nor back with its payer. */
    Credits uncommitted() {
        return available
                .plus(Credits.sum(unclaimed().stream().map(Deposit::amount)))
                .plus(refund.map(Refund::amount).orElse(Credits.ZERO));
    }

    boolean isEmpty() {
        return uncommitted().isZero();
    }

    Purse depositing(Entry hold) {
        Deposit deposit = new Deposit(hold.number(), hold.payer(), hold.amount(), false, Credits.ZERO);
        return new Purse(Stream.concat(deposits.stream(), Stream.of(deposit)).toList(), available, charged, refund);
    }

    /** The bank has paid a deposit in or, if it had expired, given it back. */
    Purse claiming(Deposit deposit, boolean paid) {
        return new Purse(
                changing(deposit.hold(), paid ? Credits.ZERO : deposit.amount()),
                paid ? available.plus(deposit.amount()) : available,
                charged,
                refund);
    }

    Purse funding(Credits amount) {
        if (amount.exceeds(available)) {
            throw new IllegalStateException(amount + " is more than the " + available + " that the job has");
        }
        return new Purse(deposits, available.minus(amount), charged, refund);
    }

    /** A funding is over, and so much of it came back. */
    Purse closing(Credits settled, Credits released) {
        return new Purse(deposits, available.plus(released), charged.plus(settled), refund);
    }

    /** Sets the next refund aside. The oldest credits count as spent first, so the newest deposit is repaid first. */
    Purse refunding(RequestId id) {
        if (refund.isPresent() || available.isZero()) {
            return this;
        }
        Deposit newest = deposits.stream()
                .filter(deposit -> deposit.claimed() && deposit.amount().exceeds(deposit.refunded()))
                .reduce((older, newer) -> newer)
                .orElseThrow();
        Credits amount = available.min(newest.amount().minus(newest.refunded()));
        return new Purse(
                deposits,
                available.minus(amount),
                charged,
                Optional.of(new Refund(id, newest.hold(), newest.payer(), amount)));
    }

    /** The bank has made the refund, or has refused it for good. */
    Purse afterRefund(boolean made) {
        Refund sent = refund.orElseThrow();
        return made
                ? new Purse(changing(sent.hold(), sent.amount()), available, charged, Optional.empty())
                : new Purse(deposits, available.plus(sent.amount()), charged, Optional.empty());
    }

    private List<Deposit> changing(long hold, Credits refunded) {
        return deposits.stream()
                .map(old -> old.hold() == hold
                        ? new Deposit(
                                hold,
                                old.payer(),
                                old.amount(),
                                true,
                                old.refunded().plus(refunded))
                        : old)
                .toList();
    }
}
