package tycoon.bank;

import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Bulletin;
import tycoon.protocol.bank.Charter;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.service.Database;
import tycoon.service.Roster;

/** The stored charter, the keys that are revoked and the replicas: all that the bulletin is made from. */
record Notices(Handle sql) {
    private static final String CHARTER = "charter";

    /** The signed charter; absent until the bank is founded. */
    Optional<Envelope> charter() {
        return new Documents(sql).read(CHARTER, Envelope.class);
    }

    void proclaim(Seal seal, Instant now) {
        new Documents(sql).write(CHARTER, seal.sign(Charter.STATEMENT, seal.charter()));
        sql.execute("UPDATE head SET charter = ?", seal.charterHash().hex());
        reissue(now);
    }

    /** Waits for any other replica's commit, and keeps the next out until this one ends. SQLite has one writer anyway. */
    void lock() {
        if (!Database.isSqlite(sql)) {
            sql.select("SELECT edition FROM head FOR UPDATE").mapTo(Long.class).one();
        }
    }

    /** Notes that a replica is alive, and tells the members if that is news. */
    void attend(Endpoint replica, Instant now) {
        if (new Roster(sql).attend(replica, now)) {
            reissue(now);
        }
    }

    /** Refuses a process that started before the key was replaced or the ledger restored. */
    void requireCurrent(Seal seal) {
        if (!sql.select("SELECT charter FROM head")
                .mapTo(String.class)
                .one()
                .equals(seal.charterHash().hex())) {
            throw new Failure(
                    ErrorCode.UNAVAILABLE,
                    "this replica of the bank has an outdated key",
                    "Ask the operator to give it the present bank.key and restart it.");
        }
    }

    void revoke(Digest key, Instant now) {
        sql.execute("INSERT INTO revoked_keys (key_hash) VALUES (?) ON CONFLICT (key_hash) DO NOTHING", key.hex());
        reissue(now);
    }

    boolean isRevoked(Digest key) {
        return sql.select("SELECT key_hash FROM revoked_keys WHERE key_hash = ?", key.hex())
                .mapTo(String.class)
                .findOne()
                .isPresent();
    }

    /** By the clock, so that a restored bank does not number a new edition as it did a lost one. */
    private void reissue(Instant now) {
        sql.execute("UPDATE head SET edition = ?", Math.max(edition() + 1, now.toEpochMilli()));
    }

    long edition() {
        return sql.select("SELECT edition FROM head").mapTo(Long.class).one();
    }

    Bulletin bulletin(Charter charter) {
        return new Bulletin(
                edition(),
                charter,
                sql.select("SELECT key_hash FROM revoked_keys ORDER BY key_hash")
                        .mapTo(String.class)
                        .map(Digest::new)
                        .list(),
                sql.select("SELECT name FROM members WHERE barred ORDER BY name")
                        .mapTo(String.class)
                        .map(Name::new)
                        .list(),
                Optional.of(new Roster(sql).addresses()).filter(replicas -> !replicas.isEmpty()));
    }
}
