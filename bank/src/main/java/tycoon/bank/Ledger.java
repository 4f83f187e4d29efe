package tycoon.bank;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Balance;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankApi.Rejection;
import tycoon.protocol.bank.BankApi.Settlement;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Entry.Kind;

/**
 * The rules of money. A ledger drafts the entries of one block over books that it never changes, and the caller stores
 * or drops its {@link #changes}. Each operation checks all before it posts, so a refusal leaves the draft as it was.
 */
final class Ledger {
    /** The most that the mint grants in all. No other balance can be larger, so none can overflow. */
    static final Credits MAX_SUPPLY = Credits.of(9_000_000_000L);

    /** New entries, and the balances and holds that they leave different. */
    record Changes(List<Entry> entries, Map<Name, Balance> balances, Map<Long, Hold> holds) {}

    private final Books books;
    private final long firstNumber;
    private final Instant now;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Name, Balance> balances = new HashMap<>();
    private final Map<Long, Hold> holds = new HashMap<>();

    Ledger(Books books, long firstNumber, Instant now) {
        this.books = books;
        this.firstNumber = firstNumber;
        this.now = now;
    }

    Entry grant(Payment payment) {
        requireNoLifetime(payment);
        roleOf(payment.payee());
        return mint(payment);
    }

    /** A grant whose payee need not be a member yet, as one who is joining is not. */
    Entry mint(Payment payment) {
        Credits left = MAX_SUPPLY.plus(balance(Name.MINT).available());
        if (payment.amount().exceeds(left)) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    "a market has at most " + MAX_SUPPLY + " credits, and the mint has " + left + " left to grant",
                    "Grant less, or transfer credits that exist.");
        }
        return post(Kind.GRANT, Name.MINT, payment);
    }

    Entry transfer(Name payer, Payment payment) {
        requireNoLifetime(payment);
        roleOfPayee(payer, payment);
        requireFunds(payer, List.of(payment));
        return post(Kind.TRANSFER, payer, payment);
    }

    /** Makes all the holds or none. */
    List<Entry> hold(Name payer, List<Payment> payments) {
        for (Payment payment : payments) {
            Role role = roleOfPayee(payer, payment);
            if (role != Role.HOST && role != Role.BROKER) {
                throw new Failure(
                        ErrorCode.INVALID_REQUEST,
                        payment.payee() + " has the role " + role + ", and a hold is for a host or a broker",
                        "Use a transfer to pay anyone else.");
            } else if (role == Role.HOST) {
                requireNoLifetime(payment);
            }
        }
        requireFunds(payer, payments);
        List<Entry> posted = new ArrayList<>();
        for (Payment payment : payments) {
            posted.add(post(Kind.HOLD, payer, payment));
        }
        return posted;
    }

    /** Carries out each settlement that it can, and returns why not for the others. */
    List<Rejection> settle(Name payee, List<Settlement> settlements) {
        List<Rejection> rejected = new ArrayList<>();
        for (Settlement settlement : settlements) {
            try {
                settle(payee, settlement);
            } catch (Failure e) {
                rejected.add(new Rejection(settlement.hold(), e.problem()));
            }
        }
        return rejected;
    }

    /** A total no higher than what is settled is a repeat or came late, and charges nothing. */
    private void settle(Name payee, Settlement settlement) {
        Hold hold = holdFor(payee, settlement.hold());
        if (settlement.total().exceeds(hold.amount())) {
            throw new Failure(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    "hold " + hold.number() + " is for " + hold.amount() + " credits, less than the total of "
                            + settlement.total(),
                    "Charge no more than the hold.");
        }
        if (settlement.total().exceeds(hold.settled())) {
            if (!hold.released().isZero()) {
                throw new Failure(
                        ErrorCode.STALE,
                        "hold " + hold.number() + " was released at a total of " + hold.settled() + ", less than "
                                + settlement.total(),
                        "Charge nothing more to it.");
            }
            draw(Kind.SETTLE, hold, settlement.total().minus(hold.settled()));
        }
        Credits rest = holds.getOrDefault(hold.number(), hold).remaining();
        if (settlement.release() && !rest.isZero()) {
            draw(Kind.RELEASE, hold, rest);
        }
    }

    /** Gives back what is left of a hold whose time is over. */
    void expire(long number) {
        findHold(number)
                .filter(hold -> !hold.remaining().isZero())
                .ifPresent(hold -> draw(Kind.RELEASE, hold, hold.remaining()));
    }

    private static void requireNoLifetime(Payment payment) {
        if (payment.lifetime().isPresent()) {
            throw new Failure(ErrorCode.INVALID_REQUEST, "only a hold to a broker has a lifetime", "Leave it out.");
        }
    }

    int size() {
        return entries.size();
    }

    Changes changes() {
        return new Changes(List.copyOf(entries), Map.copyOf(balances), Map.copyOf(holds));
    }

    private Role roleOf(Name name) {
        return books.role(name)
                .orElseThrow(() -> new Failure(
                        ErrorCode.NOT_FOUND,
                        "nobody named " + name + " has joined this market",
                        "Check the name; someone who is invited can be paid once they have joined."));
    }

    private Role roleOfPayee(Name payer, Payment payment) {
        if (payment.payee().equals(payer)) {
            throw new Failure(ErrorCode.INVALID_REQUEST, payer + " is both payer and payee", "Name another payee.");
        }
        return roleOf(payment.payee());
    }

    /** Adds in decimals, since the sum of a request's amounts can be more than {@link Credits} holds. */
    private void requireFunds(Name payer, List<Payment> payments) {
        BigDecimal needed =
                payments.stream().map(payment -> payment.amount().toDecimal()).reduce(BigDecimal.ZERO, BigDecimal::add);
        Balance balance = balance(payer);
        if (needed.compareTo(balance.available().toDecimal()) > 0) {
            throw new Failure(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    payer + " has " + balance.available() + " credits available, and this takes "
                            + needed.stripTrailingZeros().toPlainString(),
                    balance.held().isZero()
                            ? "Spend less, or ask the operator for a grant."
                            : "Spend less, or take back some of the " + balance.held()
                                    + " held credits with 'tycoon refund'.");
        }
    }

    private Hold holdFor(Name payee, long number) {
        Hold hold = findHold(number)
                .orElseThrow(() -> new Failure(
                        ErrorCode.NOT_FOUND,
                        "there is no hold " + number,
                        "Give the number of the entry in the hold's receipt."));
        if (!hold.payee().equals(payee)) {
            throw new Failure(
                    ErrorCode.FORBIDDEN, "hold " + number + " is not for " + payee, "Only its payee may settle it.");
        }
        return hold;
    }

    private Optional<Hold> findHold(long number) {
        return Optional.ofNullable(holds.get(number)).or(() -> books.hold(number));
    }

    private Balance balance(Name name) {
        Balance drafted = balances.get(name);
        return drafted == null ? books.balance(name) : drafted;
    }

    private Entry post(Kind kind, Name payer, Payment payment) {
        return append(new Entry(
                Entry.VERSION,
                firstNumber + entries.size(),
                now,
                kind,
                payer,
                payment.payee(),
                payment.amount(),
                Optional.empty(),
                payment.memo(),
                payment.lifetime().map(time -> now.plusMillis(time.toMillis()))));
    }

    private void draw(Kind kind, Hold hold, Credits amount) {
        append(new Entry(
                Entry.VERSION,
                firstNumber + entries.size(),
                now,
                kind,
                hold.payer(),
                hold.payee(),
                amount,
                Optional.of(hold.number()),
                Optional.empty(),
                Optional.empty()));
    }

    /** The only way that balances and holds change, so that the entries alone account for them. */
    private Entry append(Entry entry) {
        Name payer = entry.payer();
        Credits amount = entry.amount();
        Credits debit = Credits.ZERO.minus(amount);
        switch (entry.kind()) {
            case GRANT, TRANSFER -> {
                add(payer, debit, Credits.ZERO);
                add(entry.payee(), amount, Credits.ZERO);
            }
            case HOLD -> {
                add(payer, debit, amount);
                keep(new Hold(
                        entry.number(), payer, entry.payee(), amount, Credits.ZERO, Credits.ZERO, entry.expires()));
            }
            case SETTLE -> {
                add(payer, Credits.ZERO, debit);
                add(entry.payee(), amount, Credits.ZERO);
                keep(entry.hold().flatMap(this::findHold).orElseThrow().settling(amount));
            }
            case RELEASE -> {
                add(payer, amount, debit);
                keep(entry.hold().flatMap(this::findHold).orElseThrow().releasing(amount));
            }
            case UNKNOWN -> throw new IllegalArgumentException("entry " + entry.number() + " has no kind");
        }
        entries.add(entry);
        return entry;
    }

    private void add(Name name, Credits available, Credits held) {
        Balance before = balance(name);
        balances.put(
                name,
                new Balance(before.available().plus(available), before.held().plus(held)));
    }

    private void keep(Hold hold) {
        holds.put(hold.number(), hold);
    }
}
