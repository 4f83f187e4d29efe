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

    /** When to renew, and when the host is dropped if it has not. */
    public record Lease(Duration renewAfter, Duration expiresAfter) {}

    /**
     * Asks for live hosts in order of name.
     *
     * @param names only these; all if absent
     * @param after only those after this one, for the next page
     */
    public record HostQuery(Optional<List<Name>> names, Optional<Name> after, int limit) {
        public HostQuery {
            Limits.requireCount(limit, Limits.MAX_ITEMS, "hosts");
            names.ifPresent(list -> Limits.requireCount(list.size(), Limits.MAX_ITEMS, "names"));
        }
    }

    /** A signed {@link Advertisement}, and how long ago it came, by the SLS's clock. */
    public record Listing(Envelope advertisement, Duration age) {}

    /** Some hosts; if there are more, {@code next} is the {@code after} of the query for them. */
    public record HostPage(List<Listing> hosts, Optional<Name> next) {}
}
