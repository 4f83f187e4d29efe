package tycoon.bank;

import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;
import tycoon.service.Columns;

/** The stored identities, and the invites that lead to them. */
final class Members {
    private final Handle sql;

    Members(Handle sql) {
        this.sql = sql;
    }

    Optional<Role> role(Name name) {
        return sql.select("SELECT role FROM members WHERE name = ?", name.text())
                .map((row, context) -> Columns.role(row))
                .findOne();
    }

    boolean includeAdmin() {
        return sql.select("SELECT name FROM members WHERE role = ? LIMIT 1", Role.ADMIN.toString())
                .mapTo(String.class)
                .findOne()
                .isPresent();
    }

    Optional<Envelope> anyCertificate() {
        return sql.select("SELECT certificate FROM members LIMIT 1")
                .map(Columns.json("certificate", Envelope.class))
                .findOne();
    }

    /** The certificate of the member who has both this name and this key. */
    Optional<Envelope> certificate(Name name, VerifyingKey key) {
        return sql.select(
                        "SELECT certificate FROM members WHERE name = ? AND key_hash = ?",
                        name.text(),
                        key.fingerprint().hex())
                .map(Columns.json("certificate", Envelope.class))
                .findOne();
    }

    /** A certificate outlives its member when the bank is restored from a backup older than it. */
    void require(Certificate sender) {
        if (certificate(sender.name(), sender.key()).isEmpty()) {
            throw new Failure(
                    ErrorCode.FORBIDDEN,
                    "the bank has no record of " + sender.name() + " with this key",
                    "Ask the operator for a new invite.");
        }
    }

    /** Adds a member, and closes the invite. */
    void admit(Certificate member, Envelope signed) {
        sql.execute("DELETE FROM invites WHERE name = ?", member.name().text());
        sql.execute(
                "INSERT INTO members (name, role, key_hash, certificate) VALUES (?, ?, ?, ?)",
                member.name().text(),
                member.role().toString(),
                member.key().fingerprint().hex(),
                Columns.json(signed));
    }

    Optional<OpenInvite> invite(Name name) {
        return sql.select("SELECT * FROM invites WHERE name = ?", name.text())
                .map((row, context) -> new OpenInvite(
                        name,
                        Columns.role(row),
                        Columns.credits(row, "credits_nanos"),
                        new Digest(row.getString("secret_hash")),
                        Instant.ofEpochMilli(row.getLong("expires_ms"))))
                .findOne();
    }

    /** Opens an invite in place of any other for its name. */
    void open(OpenInvite invite) {
        sql.execute("DELETE FROM invites WHERE name = ?", invite.name().text());
        sql.execute(
                "INSERT INTO invites (name, role, credits_nanos, secret_hash, expires_ms) VALUES (?, ?, ?, ?, ?)",
                invite.name().text(),
                invite.role().toString(),
                invite.credits().nanos(),
                invite.secretHash().hex(),
                invite.expires().toEpochMilli());
    }
}
