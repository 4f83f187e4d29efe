package tycoon.protocol.host;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Empty;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.Statement;
import tycoon.protocol.bank.Receipt;
import tycoon.security.Envelope;
import tycoon.security.SshKey;

/** An auctioneer's operations and their messages. All but draining, reports and prices act on accounts of the request's sender. */
public final class HostApi {
    public static final Operation<NewAccount, AccountStatus> CREATE =
            operation("/v1/accounts/create", NewAccount.class, AccountStatus.class);
    public static final Operation<Funding, AccountStatus> FUND =
            operation("/v1/accounts/fund", Funding.class, AccountStatus.class);
    public static final Operation<NewInterval, AccountStatus> SET_INTERVAL =
            operation("/v1/accounts/set-interval", NewInterval.class, AccountStatus.class);
    public static final Operation<Empty, Accounts> STATUS = operation("/v1/accounts/list", Empty.class, Accounts.class);
    public static final Operation<Target, Refund> REFUND = operation("/v1/accounts/refund", Target.class, Refund.class);
    public static final Operation<Target, Refund> DELETE = operation("/v1/accounts/delete", Target.class, Refund.class);
    public static final Operation<Target, AccountStatus> RENEW =
            operation("/v1/accounts/renew", Target.class, AccountStatus.class);
    public static final Operation<NewMinimum, AccountStatus> SET_MINIMUM =
            operation("/v1/accounts/set-minimum", NewMinimum.class, AccountStatus.class);
    public static final Operation<Target, AccountStatus> STOP =
            operation("/v1/vms/stop", Target.class, AccountStatus.class);
    public static final Operation<Target, AccountStatus> START =
            operation("/v1/vms/start", Target.class, AccountStatus.class);
    public static final Operation<Reset, AccountStatus> RESET =
            operation("/v1/vms/reset", Reset.class, AccountStatus.class);
    public static final Operation<Drain, Drained> DRAIN =
            new Operation<>("/v1/drain", Drain.class, Drained.class, Set.of(Role.ADMIN));
    public static final Operation<Unwanted, Refund> RETURN_HOLD =
            operation("/v1/holds/return", Unwanted.class, Refund.class);
    public static final Operation<EventQuery, Events> EVENTS = operation("/v1/events", EventQuery.class, Events.class);

    public static final Operation<LoginKeys, AccountStatus> SET_LOGIN_KEYS =
            operation("/v1/vms/set-keys", LoginKeys.class, AccountStatus.class);
    public static final Operation<ReportQuery, HoldReports> HOLDS =
            new Operation<>("/v1/holds/report", ReportQuery.class, HoldReports.class, Set.of(Role.ADMIN));

    public static final Operation<Empty, Vacancy> VACANCY = operation("/v1/vacancy", Empty.class, Vacancy.class);

    public static final Operation<PriceHistory.Query, PriceHistory> PRICES =
            operation("/v1/prices", PriceHistory.Query.class, PriceHistory.class);

    /** Not posted but sent in a header of an HTTP upgrade, whose answer is a signed {@link VmKey}. */
    public static final Operation<Target, Envelope> SSH = operation("/v1/ssh", Target.class, Envelope.class);

    private HostApi() {}

    private static <Q, A> Operation<Q, A> operation(String path, Class<Q> request, Class<A> answer) {
        return new Operation<>(path, request, answer, Operation.TENANTS);
    }

    /** The first three bids of an account, all over one interval. */
    public record OpeningBids(Credits cpu, Credits memory, Credits disk, Duration interval, boolean steady) {
        public OpeningBids {
            cpu.requirePayable()
                    .plus(memory.requirePayable())
                    .plus(disk.requirePayable())
                    .requirePayable();
            Bid.requireInterval(interval);
        }

        public Credits total() {
            return cpu.plus(memory).plus(disk);
        }

        public Bid bid(Resource resource) {
            Credits balance = switch (resource) {
                case CPU -> cpu;
                case MEMORY -> memory;
                case DISK -> disk;
            };
            return Bid.of(balance, interval, steady);
        }
    }

    /**
     * Opens an account with a hold for exactly the bids' total. It is answered when the VM takes ssh.
     *
     * @param image one of those that the host advertises; without one a container uses the host's programs
     * @param kind without one, the image's or else the first that the host advertises
     * @param reservedCores held against any bid, with the same share of memory and disk, for as long as the bids last. They are
     *     charged whole, and settled only when it ends.
     * @param minMemoryBytes the account is refused unless its bid is entitled to this much
     * @param lease the account is deleted when it has gone this long without a {@link #RENEW}
     */
    public record NewAccount(
            Name account,
            Receipt receipt,
            OpeningBids bids,
            List<SshKey> loginKeys,
            Optional<Name> image,
            Optional<Long> minMemoryBytes,
            Optional<Duration> lease,
            Optional<VmKind> kind,
            Optional<Double> reservedCores) {
        public NewAccount {
            if (reservedCores.filter(cores -> !(cores >= 0.01)).isPresent()) {
                throw new IllegalArgumentException("a reservation is for at least 0.01 cores");
            }
            lease = lease.map(HostApi::requireLease);
            Limits.requireCount(loginKeys.size(), Limits.MAX_LOGIN_KEYS, "login keys");
            minMemoryBytes = minMemoryBytes.map(HostApi::requireBytes);
        }

        public NewAccount(Name account, Receipt receipt, OpeningBids bids, List<SshKey> loginKeys) {
            this(
                    account,
                    receipt,
                    bids,
                    loginKeys,
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty());
        }
    }

    /** Returns the time if an account may be leased for it. */
    public static Duration requireLease(Duration lease) {
        if (lease.toSeconds() < 2 || lease.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("a lease is from 2 seconds to 1 day");
        }
        return lease;
    }

    private static long requireBytes(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("a size cannot be negative, as " + bytes + " is");
        }
        return bytes;
    }

    /** States the least memory that an account needs, which its bid must be entitled to; 0 for none. */
    public record NewMinimum(Name account, long memoryBytes) {
        public NewMinimum {
            requireBytes(memoryBytes);
        }
    }

    /** Erases a VM's files and boots it afresh, from the image given or else the one that it had. Its bids stay. */
    public record Reset(Name account, Optional<Name> image) {}

    /**
     * Closes a host to new accounts and credits, or opens it again.
     *
     * @param notice how long its tenants run on before they are refunded; absent to open it again
     */
    public record Drain(Optional<Duration> notice) {
        public static final Duration MAX_NOTICE = Duration.ofDays(365);

        public Drain {
            if (notice.filter(time -> time.isNegative() || time.compareTo(MAX_NOTICE) > 0)
                    .isPresent()) {
                throw new IllegalArgumentException("the notice is from 0 to 365 days");
            }
        }
    }

    /**
     * How a host stands after a {@link Drain}.
     *
     * @param refundsAt absent if the host is open
     */
    public record Drained(Name host, int accounts, Optional<Instant> refundsAt) {}

    /**
     * How fast to spend a resource's balance.
     *
     * @param steady whether the bid holds its rate; if absent, it stays as it is
     * @param decided when the user asked for it; it never overrides one decided later
     */
    public record Pace(Resource resource, Duration interval, Optional<Boolean> steady, Instant decided) {
        public Pace {
            Bid.requireInterval(interval);
        }
    }

    /** Adds a hold's whole amount to one balance, and sets its pace unless a later one stands. */
    public record Funding(Name account, Receipt receipt, Pace pace) {}

    /** Changes a bid without the bank. */
    public record NewInterval(Name account, Pace pace) {}

    /** Names an account. */
    public record Target(Name account) {}

    /** All the sender's accounts on the host. */
    public record Accounts(List<AccountStatus> accounts) {}

    /** Gives back a hold that the host has not credited; from then on it never will. A credited one is untouched. */
    public record Unwanted(Receipt receipt) {}

    /**
     * Credits on their way back.
     *
     * @param settled whether the bank has them already; if not, the host keeps trying
     */
    public record Refund(Credits returned, boolean settled) {}

    /** Asks for the sender's events numbered above {@code after}. */
    public record EventQuery(long after, int limit) {
        public EventQuery {
            Limits.requireCount(limit, Limits.MAX_ITEMS, "events");
        }
    }

    /** Events, oldest first. */
    public record Events(List<Event> events) {}

    /** A host's word for the ssh host key of a VM. */
    public record VmKey(Name host, Name owner, Name account, SshKey key) {
        public static final Statement<VmKey> STATEMENT = Statement.v1("vmkey", VmKey.class);
    }

    /** Sets the keys that may log in to a VM, which restarts if it is up and they are new. */
    public record LoginKeys(Name account, List<SshKey> keys) {
        public LoginKeys {
            Limits.requireCount(keys.size(), Limits.MAX_LOGIN_KEYS, "login keys");
        }
    }

    /** Asks how some holds stand. With none named, it asks for up to 1,000 that are open, numbered above {@code after}. */
    public record ReportQuery(List<Long> holds, long after) {
        public ReportQuery {
            Limits.requireCount(Math.max(1, holds.size()), Limits.MAX_ITEMS, "holds");
        }
    }

    /**
     * A hold as its host has it.
     *
     * @param total what it has charged, as of its last round with the bank
     * @param told whether the bank has heard of the total and of the closing
     */
    public record HoldReport(long hold, Credits amount, Credits total, boolean closed, boolean told) {}

    /** Those of the holds asked for that the host has been shown, in order. */
    public record HoldReports(List<HoldReport> holds) {}

    /**
     * What a host will still reserve.
     *
     * @param price of one core
     */
    public record Vacancy(double cores, Rate price, Duration longest) {
        public static final Vacancy NONE = new Vacancy(0, Rate.ZERO, Duration.ZERO);
    }
}
