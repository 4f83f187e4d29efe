package tycoon.bank;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Trust;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;
import tycoon.service.Columns;
import tycoon.service.Rows;

/** The stored identities, and the invites that lead to them. */
final class Members {
    private static final String PEOPLE = "role IN ('user', 'admin') AND joined_ms <= :time";

    /**
     * Someone whom the policy concerns.
     *
     * @param earns whether they get an income
     * @param owner that of a host
     */
    record Party(Name name, boolean earns, Optional<Name> owner) {}

    record Member(Name name, Digest key, Books.Standing standing) {}

    private final Handle sql;

    Members(Handle sql) {
        this.sql = sql;
    }

    Optional<Books.Standing> standing(Name name) {
        return sql.select("SELECT role, barred FROM members WHERE name = ?", name.text())
                .map((row, context) -> new Books.Standing(Columns.role(row), row.getBoolean("barred")))
                .findOne();
    }

    /** Those of some names that are members'. */
    List<Member> among(List<Name> names) {
        return Rows.among(
                sql,
                "members",
                List.of("name"),
                names.stream().map(name -> List.of(name.text())).toList(),
                (row, context) -> new Member(
                        Columns.name(row, "name"),
                        new Digest(row.getString("key_hash")),
                        new Books.Standing(Columns.role(row), row.getBoolean("barred"))));
    }

    void requirePerson(Name name) {
        Role role = standing(name).orElseThrow(() -> Screening.unknown(name)).role();
        if (!Operation.PEOPLE.contains(role)) {
            throw new Failure(ErrorCode.INVALID_REQUEST, name + " has the role " + role, "Name a user.");
        }
    }

    /** The fingerprint of a member's key. */
    Optional<Digest> key(Name name) {
        return sql.select("SELECT key_hash FROM members WHERE name = ?", name.text())
                .mapTo(String.class)
                .map(Digest::new)
                .findOne();
    }

    /** A page of the hosts. */
    List<Party> hosts(String after, int limit) {
        return sql.select(
                        "SELECT name, owner FROM members WHERE role = 'host' AND name > ? ORDER BY name LIMIT ?",
                        after,
                        limit)
                .map((row, context) -> new Party(Columns.name(row, "name"), false, Columns.optionalName(row, "owner")))
                .list();
    }

    /** A page of the projects, and of the people who had joined by a time. */
    List<Party> savers(String after, Instant time, int limit) {
        return sql.createQuery(
                        "SELECT name, NOT barred AS earns FROM members WHERE " + PEOPLE
                                + " AND name > :after UNION ALL SELECT name, FALSE FROM projects WHERE name > :after ORDER BY name LIMIT :limit")
                .bind("time", time.toEpochMilli())
                .bind("after", after)
                .bind("limit", limit)
                .map((row, context) -> new Party(Columns.name(row, "name"), row.getBoolean("earns"), Optional.empty()))
                .list();
    }

    long countEarners(Instant time) {
        return sql.createQuery("SELECT count(*) FROM members WHERE NOT barred AND " + PEOPLE)
                .bind("time", time.toEpochMilli())
                .mapTo(Long.class)
                .one();
    }

    /** Returns whether they had not been. */
    boolean markEndowed(Name name) {
        return sql.execute("UPDATE members SET endowed = TRUE WHERE name = ? AND NOT endowed", name.text()) > 0;
    }

    void setOwner(Name host, Name owner) {
        sql.execute("UPDATE members SET owner = ? WHERE name = ?", owner.text(), host.text());
    }

    /** Any invite goes too, since whoever has the key may have opened it. */
    void bar(Name name) {
        sql.execute("DELETE FROM invites WHERE name = ?", name.text());
        sql.execute("UPDATE members SET barred = TRUE WHERE name = ?", name.text());
    }

    /** For when an admin's key is revoked, since whoever has it may have invited anyone. */
    void closeInvites() {
        sql.execute("DELETE FROM invites");
    }

    boolean includeAdmin() {
        return sql.select("SELECT name FROM members WHERE role = ? LIMIT 1", Role.ADMIN.toString())
                .mapTo(String.class)
                .findOne()
                .isPresent();
    }

    List<Envelope> certificates() {
        return sql.select("SELECT certificate FROM members ORDER BY name")
                .map(Columns.json("certificate", Envelope.class))
                .list();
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

    /** A certificate outlives its key's revocation, and its member if the bank is restored from an older backup. */
    void require(Certificate sender) {
        Digest key = sender.key().fingerprint();
        if (sql.select(
                        "SELECT name FROM members WHERE name = ? AND key_hash = ? AND NOT barred",
                        sender.name().text(),
                        key.hex())
                .mapTo(String.class)
                .findOne()
                .isEmpty()) {
            if (new Notices(sql).isRevoked(key)) {
                throw Trust.revoked(sender.name());
            }
            throw new Failure(
                    ErrorCode.FORBIDDEN,
                    "the bank has no record of " + sender.name() + " with this key",
                    "Ask the operator for a new invite.");
        }
    }

    /** Adds a member or changes one's key, and closes the invite. */
    void admit(Certificate member, Envelope signed) {
        sql.execute("DELETE FROM invites WHERE name = ?", member.name().text());
        sql.execute(
                "INSERT INTO members (name, role, key_hash, certificate, joined_ms) VALUES (?, ?, ?, ?, ?) ON CONFLICT (name)"
                        + " DO UPDATE SET key_hash = excluded.key_hash, certificate = excluded.certificate, barred = FALSE",
                member.name().text(),
                member.role().toString(),
                member.key().fingerprint().hex(),
                Columns.json(signed),
                member.issued().toEpochMilli());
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
