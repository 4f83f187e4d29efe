package tycoon.protocol.host;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Empty;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Statement;
import tycoon.protocol.bank.Receipt;
import tycoon.security.Envelope;
import tycoon.security.SshKey;

/** An auctioneer's operations and their messages. Each acts on an account of the request's sender. */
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
    public static final Operation<Unwanted, Refund> RETURN_HOLD =
            operation("/v1/holds/return", Unwanted.class, Refund.class);
    public static final Operation<EventQuery, Events> EVENTS = operation("/v1/events", EventQuery.class, Events.class);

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

    /** Opens an account with a hold for exactly the bids' total. It is answered when the VM takes ssh. */
    public record NewAccount(Name account, Receipt receipt, OpeningBids bids, List<SshKey> loginKeys) {
        public NewAccount {
            Limits.requireCount(loginKeys.size(), Limits.MAX_LOGIN_KEYS, "login keys");
        }
    }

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
}
