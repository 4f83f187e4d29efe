package tycoon.protocol.sls;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.protocol.Empty;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.security.Envelope;

/** The service location service's operations and their messages. */
public final class SlsApi {
    public static final Operation<Registration, Lease> REGISTER =
            new Operation<>("/v1/leases/renew", Registration.class, Lease.class, Set.of(Role.HOST));
    public static final Operation<Empty, Empty> CANCEL =
            new Operation<>("/v1/leases/cancel", Empty.class, Empty.class, Set.of(Role.HOST));
    public static final Operation<HostQuery, HostPage> HOSTS =
            new Operation<>("/v1/hosts", HostQuery.class, HostPage.class, Operation.ANYONE);

    private SlsApi() {}

    /** Takes or renews the sender's lease, with its signed {@link Advertisement}. */
    public record Registration(Envelope advertisement) {}

    /**
     * The terms of a lease.
     *
     * @param renewAfter when to renew
     * @param expiresAfter when the host is dropped if it has not
     * @param earlyAfter how soon it may renew when it has news
     */
    public record Lease(Duration renewAfter, Duration expiresAfter, Optional<Duration> earlyAfter) {
        /** The lease in a market that is within its renewal budget, unless the operator chooses another. */
        public static final Duration USUAL = Duration.ofMinutes(2);

        /** No SLS may grant more, which bounds how long one could pass off a dead host as alive. */
        public static final Duration LONGEST = Duration.ofMinutes(12);
    }

    /**
     * Asks for live hosts.
     *
     * @param names only these; all if absent
     * @param order by name if absent
     * @param after only those after this one, for the next page
     * @param afterValue the value that {@code after} had, for the next page in order of value
     */
    public record HostQuery(
            Optional<List<Name>> names,
            Optional<HostFilter> filter,
            Optional<HostOrder> order,
            Optional<Name> after,
            Optional<Double> afterValue,
            int limit) {
        public HostQuery {
            Limits.requireCount(limit, Limits.MAX_ITEMS, "hosts");
            names.ifPresent(list -> Limits.requireCount(list.size(), Limits.MAX_ITEMS, "names"));
            if (afterValue.isPresent() != (after.isPresent() && order.equals(Optional.of(HostOrder.VALUE)))) {
                throw new IllegalArgumentException("after_value goes with after, in order of value and no other");
            }
        }

        /** Asks for any hosts, in order of name. */
        public HostQuery(Optional<List<Name>> names, Optional<Name> after, int limit) {
            this(names, Optional.empty(), Optional.empty(), after, Optional.empty(), limit);
        }

        /** The query for the page that follows one of this query's, unless that was the last. */
        public Optional<HostQuery> following(HostPage page) {
            return page.next().map(next -> new HostQuery(names, filter, order, page.next(), page.nextValue(), limit));
        }
    }

    /** A signed {@link Advertisement}, and how long ago it came, by the SLS's clock. */
    public record Listing(Envelope advertisement, Duration age) {}

    /** Some hosts; if there are more, {@link HostQuery#following} asks for them. */
    public record HostPage(List<Listing> hosts, Optional<Name> next, Optional<Double> nextValue) {
        /** A page in order of name. */
        public HostPage(List<Listing> hosts, Optional<Name> next) {
            this(hosts, next, Optional.empty());
        }
    }
}
