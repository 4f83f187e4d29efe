package tycoon.bank;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Peer;
import tycoon.security.Digest;

/** Where each service location service last said that it listens. */
final class SlsRegister {
    private static final String ANNOUNCE = """
            INSERT INTO sls (name, address, port, pin, announced_ms) VALUES (?, ?, ?, ?, ?)
            ON CONFLICT (name) DO UPDATE
            SET address = excluded.address, port = excluded.port, pin = excluded.pin,
                announced_ms = excluded.announced_ms
            WHERE sls.announced_ms <= excluded.announced_ms
            """;

    private final Handle sql;

    SlsRegister(Handle sql) {
        this.sql = sql;
    }

    /** Records an endpoint, unless one signed later, by the SLS's own clock, came first. */
    void announce(Peer sls, Instant signed) {
        Endpoint endpoint = sls.endpoint();
        int changed = sql.execute(
                ANNOUNCE,
                sls.name().text(),
                endpoint.address(),
                endpoint.port(),
                endpoint.pin().hex(),
                signed.toEpochMilli());
        if (changed == 0) {
            throw new Failure(
                    ErrorCode.STALE, "the bank has a later announcement from " + sls.name(), "Announce it afresh.");
        }
    }

    List<Peer> list() {
        return sql.select("SELECT * FROM sls ORDER BY name")
                .map((row, context) -> new Peer(
                        Columns.name(row, "name"),
                        new Endpoint(row.getString("address"), row.getInt("port"), new Digest(row.getString("pin")))))
                .list();
    }
}
