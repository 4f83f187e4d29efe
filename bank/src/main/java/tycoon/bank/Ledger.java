package tycoon.bank;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankApi.Rejection;
import tycoon.protocol.bank.BankApi.Settlement;
import tycoon.protocol.bank.Consumption;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Entry.Kind;

/**
 * The rules of money. A ledger drafts the entries of one block over books that it never changes, and the caller stores
 * or drops its {@link #changes}. Each operation checks all before it posts, so a refusal leaves the draft as it was.
 */
final class Ledger {
    /** The most that the mint has out. No other balance can be larger, so none can overflow. */
    static final Credits MAX_SUPPLY = Credits.of(9_000_000_000L);

    /** How many grants that expire an account may have at once. */
    static final int MAX_LOTS = 100;

    /** New entries, the totals that they leave different, and what hosts have reported. */
    record Changes(List<Entry> entries, Postings.Changed totals, List<Use> uses) {}

    /** What a host adds to its charges and usage, for the person who paid even if a broker came between. */
    record Use(Name user, Optional<Name> project, Name host, Credits credits, Consumption used) {}

    private final Books books;
    private final Screening screening;
    private final Postings totals;
    private final long firstNumber;
    private final Instant now;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Use> uses = new ArrayList<>();

    Ledger(Books books, long firstNumber, Instant now) {
        this.books = books;
        this.totals = new Postings(books);
        this.screening = new Screening(books, totals, now);
        this.firstNumber = firstNumber;
        this.now = now;
    }

    Account account(Name name) {
        return totals.account(name);
    }

    /** What the mint can still grant. */
    Credits unminted() {
        return MAX_SUPPLY.plus(account(Name.MINT).available());
    }

    Entry grant(Payment payment) {
        screening.requirePayee(payment.payee());
        if (payment.project().isPresent() || payment.origin().isPresent()) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "a grant comes from the mint, and from no project or token",
                    "To grant to a project, name it as the payee.");
        } else if (payment.lifetime().isPresent()
                && account(payment.payee()).expiring().lots().size() >= MAX_LOTS) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    payment.payee() + " has " + MAX_LOTS + " grants that are yet to expire",
                    "Wait for one to, or grant lasting credits.");
        }
        return mint(payment);
    }

    /** A grant whose payee need not be a member yet, as one who is joining is not. */
    Entry mint(Payment payment) {
        if (payment.amount().exceeds(unminted())) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    "a market has at most " + MAX_SUPPLY + " credits, and the mint has " + unminted()
                            + " left to grant",
                    "Grant less, or transfer credits that exist.");
        }
        return post(Kind.GRANT, Name.MINT, payment);
    }

    Entry transfer(Name payer, Payment payment) {
        if (payment.origin().isPresent()) {
            return post(
                    Kind.REFUND,
                    payer,
                    payment.chargedTo(
                            screening.refunded(payer, payment).source().project()));
        }
        return transfer(payer, List.of(payment)).get(0);
    }

    /** Makes all the transfers or none. */
    List<Entry> transfer(Name payer, List<Payment> payments) {
        screening.requireTransfers(payer, payments);
        return postAll(Kind.TRANSFER, payer, payments);
    }

    /** Makes all the holds or none. */
    List<Entry> hold(Name payer, List<Payment> payments) {
        screening.requireHolds(payer, payments);
        lapse(payments.get(0).project().orElse(payer));
        return postAll(Kind.HOLD, payer, payments);
    }

    private List<Entry> postAll(Kind kind, Name payer, List<Payment> payments) {
        List<Entry> posted = new ArrayList<>();
        for (Payment payment : payments) {
            posted.add(post(kind, payer, payment));
        }
        return posted;
    }

    /** Carries out each settlement that it can, and returns why not for the others. */
    List<Rejection> settle(Name payee, List<Settlement> settlements) {
        boolean host = books.standing(payee)
                .filter(standing -> standing.role() == Role.HOST)
                .isPresent();
        List<Rejection> rejected = new ArrayList<>();
        for (Settlement settlement : settlements) {
            try {
                settle(screening.settled(payee, settlement), settlement, host);
            } catch (Failure e) {
                rejected.add(new Rejection(settlement.hold(), e.problem()));
            }
        }
        return rejected;
    }

    /** A total no higher than what is settled is a repeat or came late, and charges nothing. */
    private void settle(Hold hold, Settlement settlement, boolean host) {
        Credits charge = settlement.total().minus(settlement.total().min(hold.settled()));
        draw(Kind.SETTLE, hold, charge);
        if (settlement.release()) {
            release(hold.number());
        }
        Consumption used = settlement.used().orElse(Consumption.NONE).beyond(hold.used());
        if (host && !(charge.isZero() && used.isNegligible())) {
            Hold first = hold.source().origin().flatMap(totals::hold).orElse(hold);
            totals.note(hold.number(), hold.used().plus(used));
            uses.add(new Use(first.payer(), first.source().project(), hold.payee(), charge, used));
        }
    }

    /** Gives back what is left of a hold, and returns how much that is. */
    Credits release(long number) {
        Hold hold = totals.hold(number).orElseThrow();
        draw(Kind.RELEASE, hold, hold.remaining());
        return hold.remaining();
    }

    /** Takes back an account's granted credits whose time is over. */
    void lapse(Name name) {
        move(Kind.LAPSE, name, Name.MINT, account(name).expiring().dueBy(now), "expired");
    }

    /** A movement of the bank's own, of no more than the payer has available. Nothing is posted for nothing. */
    void move(Kind kind, Name payer, Name payee, Credits most, String memo) {
        Credits amount =
                most.min(payer.equals(Name.MINT) ? unminted() : account(payer).available());
        if (amount.exceeds(Credits.ZERO)) {
            append(new Entry(
                    Entry.VERSION,
                    next(),
                    now,
                    kind,
                    payer,
                    payee,
                    amount,
                    Optional.empty(),
                    Optional.of(memo),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty()));
        }
    }

    int size() {
        return entries.size();
    }

    Changes changes() {
        return new Changes(List.copyOf(entries), totals.changed(), List.copyOf(uses));
    }

    private Entry post(Kind kind, Name payer, Payment payment) {
        return append(new Entry(
                Entry.VERSION,
                next(),
                now,
                kind,
                payer,
                payment.payee(),
                payment.amount(),
                Optional.empty(),
                payment.memo(),
                payment.lifetime().map(time -> now.plusMillis(time.toMillis())),
                payment.project(),
                payment.origin()));
    }

    private void draw(Kind kind, Hold hold, Credits amount) {
        if (!amount.isZero()) {
            append(new Entry(
                    Entry.VERSION,
                    next(),
                    now,
                    kind,
                    hold.payer(),
                    hold.payee(),
                    amount,
                    Optional.of(hold.number()),
                    Optional.empty(),
                    Optional.empty(),
                    hold.source().project(),
                    Optional.empty()));
        }
    }

    private long next() {
        return firstNumber + entries.size();
    }

    private Entry append(Entry entry) {
        totals.add(entry);
        entries.add(entry);
        return entry;
    }
}
