package tycoon.auctioneer;

import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** What is stored of the host as a whole. */
record HostTable(Handle sql) {
    Optional<Instant> refundsAt() {
        return sql.select("SELECT refunds_at_ms FROM drain")
                .mapTo(Long.class)
                .findOne()
                .map(Instant::ofEpochMilli);
    }

    void setRefundsAt(Optional<Instant> time) {
        sql.execute("DELETE FROM drain");
        time.ifPresent(at -> sql.execute("INSERT INTO drain (refunds_at_ms) VALUES (?)", at.toEpochMilli()));
    }
}
