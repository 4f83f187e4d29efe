package tycoon.protocol.bank;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.Empty;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;

/** The bank's operations and their messages. */
public final class BankApi {
    public static final Operation<Join, Joined> JOIN = new Operation<>("/v1/join", Join.class, Joined.class, Set.of());
    public static final Operation<NewInvite, Invited> INVITE =
            new Operation<>("/v1/invites/create", NewInvite.class, Invited.class, Set.of(Role.ADMIN));
    public static final Operation<Payment, Receipt> GRANT =
            new Operation<>("/v1/grant", Payment.class, Receipt.class, Set.of(Role.ADMIN));
    public static final Operation<Payment, Receipt> TRANSFER =
            new Operation<>("/v1/transfer", Payment.class, Receipt.class, Operation.ANYONE);
    public static final Operation<NewTransfers, Receipts> TRANSFERS =
            new Operation<>("/v1/transfers", NewTransfers.class, Receipts.class, Operation.ANYONE);
    public static final Operation<NewHolds, Receipts> HOLD =
            new Operation<>("/v1/holds/create", NewHolds.class, Receipts.class, Operation.TENANTS);
    public static final Operation<Settlements, Settled> SETTLE =
            new Operation<>("/v1/holds/settle", Settlements.class, Settled.class, Set.of(Role.HOST, Role.BROKER));
    public static final Operation<Empty, Balance> BALANCE =
            new Operation<>("/v1/balance", Empty.class, Balance.class, Operation.ANYONE);
    public static final Operation<HistoryQuery, History> HISTORY =
            new Operation<>("/v1/history", HistoryQuery.class, History.class, Operation.ANYONE);
    public static final Operation<ReceiptQuery, Receipt> RECEIPT =
            new Operation<>("/v1/receipt", ReceiptQuery.class, Receipt.class, Operation.ANYONE);
    public static final Operation<Endpoint, Empty> ANNOUNCE_SLS =
            new Operation<>("/v1/sls/announce", Endpoint.class, Empty.class, Set.of(Role.SLS));
    public static final Operation<Empty, SlsList> LIST_SLS =
            new Operation<>("/v1/sls/list", Empty.class, SlsList.class, Operation.ANYONE);

    public static final Operation<HoldQuery, HoldStates> HOLD_STATES =
            new Operation<>("/v1/holds/list", HoldQuery.class, HoldStates.class, Operation.ANYONE);
    public static final Operation<Endpoint, Empty> ANNOUNCE_BROKER =
            new Operation<>("/v1/brokers/announce", Endpoint.class, Empty.class, Set.of(Role.BROKER));
    public static final Operation<Empty, BrokerList> LIST_BROKERS =
            new Operation<>("/v1/brokers/list", Empty.class, BrokerList.class, Operation.ANYONE);

    private BankApi() {}

    /** Joins under the request's sender name. The request is signed with the new key. */
    public record Join(Bytes secret, VerifyingKey key) {
        @Override
        public String toString() {
            return "a join with key " + key.fingerprint();
        }
    }

    /** The newcomer's signed {@link Certificate}, and the bank's first key, to check against the invite's fingerprint. */
    public record Joined(Envelope certificate, VerifyingKey bankKey, Optional<Bulletin> bulletin) {}

    /**
     * Opens an invite, in place of any unused one for the name. The operator makes the secret and sends only its hash.
     *
     * @param credits granted on joining
     */
    public record NewInvite(Name name, Role role, Credits credits, Duration lifetime, Digest secretHash) {
        public static final Duration DEFAULT_LIFETIME = Duration.ofDays(7);
        public static final Duration MAX_LIFETIME = Duration.ofDays(365);

        public NewInvite {
            if (role == Role.GUEST) {
                throw new IllegalArgumentException("a guest needs no invite, only a token");
            }
            name.requireUnreserved();
            if (!credits.isZero()) {
                credits.requirePayable();
            }
            requireLifetime(lifetime);
        }

        static void requireLifetime(Duration lifetime) {
            if (lifetime.toSeconds() < 1 || lifetime.compareTo(MAX_LIFETIME) > 0) {
                throw new IllegalArgumentException("an invite lasts from 1 second to 365 days");
            }
        }
    }

    /** An open invite, and where others reach the bank. */
    public record Invited(Endpoint bank, Instant expires) {}

    /**
     * A grant, a transfer or a hold.
     *
     * @param lifetime of a grant or of a hold to a broker, after which what is left of it goes back
     * @param project whose credits pay, in place of the sender's own
     * @param origin for a broker, the hold of the token that pays; its transfer is then a refund of that token
     */
    public record Payment(
            Name payee,
            Credits amount,
            Optional<String> memo,
            Optional<Duration> lifetime,
            Optional<Name> project,
            Optional<Long> origin) {
        public Payment {
            amount.requirePayable();
            memo = memo.map(Limits::requireMemo);
            if (lifetime.filter(time -> time.toSeconds() < 1 || time.toDays() > 365)
                    .isPresent()) {
                throw new IllegalArgumentException("credits can be made to last from 1 second to 365 days");
            }
        }

        public Payment(Name payee, Credits amount, Optional<String> memo) {
            this(payee, amount, memo, Optional.empty());
        }

        public Payment(Name payee, Credits amount, Optional<String> memo, Optional<Duration> lifetime) {
            this(payee, amount, memo, lifetime, Optional.empty(), Optional.empty());
        }

        public Payment chargedTo(Optional<Name> account) {
            return new Payment(payee, amount, memo, lifetime, account, origin);
        }

        public Payment outOf(long token) {
            return new Payment(payee, amount, memo, lifetime, project, Optional.of(token));
        }
    }

    /** Transfers from one account, made all together or not at all. None may have an origin. */
    public record NewTransfers(List<Payment> transfers) {
        public NewTransfers {
            Limits.requireCount(transfers.size(), Limits.MAX_ITEMS, "transfers");
        }
    }

    /** Holds for hosts or brokers, made all together or not at all. */
    public record NewHolds(List<Payment> holds) {
        public NewHolds {
            Limits.requireCount(holds.size(), Limits.MAX_ITEMS, "holds");
        }
    }

    /** One receipt for each payment, in the order asked. */
    public record Receipts(List<Receipt> receipts) {}

    /**
     * A payee's statement about one hold, which is safe to repeat or reorder.
     *
     * @param total all that has been charged to the hold so far
     * @param release whether to close the hold and return the rest to the payer
     * @param used all that a host has put down to the hold so far
     */
    public record Settlement(long hold, Credits total, boolean release, Optional<Consumption> used) {
        public Settlement(long hold, Credits total, boolean release) {
            this(hold, total, release, Optional.empty());
        }

        public Settlement {
            if (total.nanos() < 0) {
                throw new IllegalArgumentException("a total cannot be negative, as " + total + " is");
            }
        }
    }

    /** Settlements, each of which stands or falls alone. */
    public record Settlements(List<Settlement> settlements) {
        public Settlements {
            Limits.requireCount(settlements.size(), Limits.MAX_ITEMS, "settlements");
        }
    }

    /** A settlement that the bank did not carry out. */
    public record Rejection(long hold, Problem problem) {}

    /** All settlements but the rejected ones are in the ledger. */
    public record Settled(List<Rejection> rejected) {}

    /**
     * What an identity can spend, and what it has set aside in holds.
     *
     * @param expiring the parts of what is available that lapse, soonest first; absent if none does
     */
    public record Balance(Credits available, Credits held, Optional<List<Lot>> expiring) {
        public Balance(Credits available, Credits held) {
            this(available, held, Optional.empty());
        }
    }

    /** Granted credits that go back to the mint unless they are spent by a time. */
    public record Lot(Credits amount, Instant expires) {}

    /** Asks for the entries numbered below {@code before}: the caller's, or those of a project that they are in. */
    public record HistoryQuery(Optional<Long> before, int limit, Optional<Name> project) {
        public HistoryQuery(Optional<Long> before, int limit) {
            this(before, limit, Optional.empty());
        }

        public HistoryQuery {
            Limits.requireCount(limit, Limits.MAX_ITEMS, "entries");
        }
    }

    /** Entries, newest first. */
    public record History(List<Entry> entries) {}

    /** Asks for the receipt of an entry whose payer or payee the caller is. */
    public record ReceiptQuery(long entry) {}

    /** The market's service location services. */
    public record SlsList(List<Peer> services) {}

    /** The market's brokers. */
    public record BrokerList(List<Peer> brokers) {}

    /** Asks how some holds stand, whose payer or payee the caller is unless an admin. */
    public record HoldQuery(List<Long> holds) {
        public HoldQuery {
            Limits.requireCount(holds.size(), Limits.MAX_ITEMS, "holds");
        }
    }

    /** How much of a hold has gone to its payee, and how much back to its payer, and how much a broker has given as change. */
    public record HoldState(long hold, Credits amount, Credits settled, Credits released, Credits refunded) {
        public boolean isClosed() {
            return settled.plus(released).equals(amount);
        }
    }

    /** Those of the holds asked for that are the caller's. */
    public record HoldStates(List<HoldState> holds) {}
}
