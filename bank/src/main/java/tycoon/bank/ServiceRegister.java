package tycoon.bank;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Address;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.security.Digest;
import tycoon.service.Columns;

/** Where each SLS and each broker last said that it listens. */
final class ServiceRegister {
    private static final String ANNOUNCE = """
            INSERT INTO services (name, address, port, pin, others, announced_ms) VALUES (?, ?, ?, ?, ?, ?)
            ON CONFLICT (name) DO UPDATE
            SET address = excluded.address, port = excluded.port, pin = excluded.pin,
                others = excluded.others, announced_ms = excluded.announced_ms
            WHERE services.announced_ms <= excluded.announced_ms
            """;

    private record Others(List<Address> addresses) {}

    private final Handle sql;

    ServiceRegister(Handle sql) {
        this.sql = sql;
    }

    /** Records an endpoint, unless one signed later, by the service's own clock, came first. */
    void announce(Peer service, Instant signed) {
        Endpoint endpoint = service.endpoint();
        int changed = sql.execute(
                ANNOUNCE,
                service.name().text(),
                endpoint.address(),
                endpoint.port(),
                endpoint.pin().hex(),
                endpoint.others().map(Others::new).map(Columns::json).orElse(null),
                signed.toEpochMilli());
        if (changed == 0) {
            throw new Failure(
                    ErrorCode.STALE, "the bank has a later announcement from " + service.name(), "Announce it afresh.");
        }
    }

    List<Peer> list(Role role) {
        return sql.select(
                        "SELECT services.* FROM services JOIN members USING (name) WHERE role = ? ORDER BY name",
                        role.toString())
                .map((row, context) -> new Peer(
                        Columns.name(row, "name"),
                        new Endpoint(
                                row.getString("address"),
                                row.getInt("port"),
                                new Digest(row.getString("pin")),
                                Columns.optionalJson(row, "others", Others.class)
                                        .map(Others::addresses))))
                .list();
    }
}
