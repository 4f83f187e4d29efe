package tycoon.protocol.bank;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.security.Digest;
import tycoon.security.Envelope;

/** The bank's operations for keys and for checking the ledger, and their messages. */
public final class CustodyApi {
    public static final Operation<BulletinQuery, BulletinAnswer> BULLETIN =
            new Operation<>("/v1/bulletin", BulletinQuery.class, BulletinAnswer.class, Operation.ANYONE);
    public static final Operation<Replacement, Replacing> REPLACE_KEY =
            new Operation<>("/v1/keys/replace", Replacement.class, Replacing.class, Operation.ANYONE);
    public static final Operation<Subject, Barred> REVOKE =
            new Operation<>("/v1/keys/revoke", Subject.class, Barred.class, Set.of(Role.ADMIN));
    public static final Operation<Subject, Barred> RETIRE =
            new Operation<>("/v1/retire", Subject.class, Barred.class, Set.of(Role.ADMIN));
    public static final Operation<HeaderQuery, Headers> HEADERS =
            new Operation<>("/v1/blocks/list", HeaderQuery.class, Headers.class, Operation.ANYONE);
    public static final Operation<Empty, AuditReport> AUDIT =
            new Operation<>("/v1/audit", Empty.class, AuditReport.class, Set.of(Role.ADMIN));
    public static final Operation<Empty, LastAudit> LAST_AUDIT =
            new Operation<>("/v1/audit/last", Empty.class, LastAudit.class, Set.of(Role.ADMIN));
    public static final Operation<OpenHoldQuery, OpenHolds> OPEN_HOLDS =
            new Operation<>("/v1/holds/open", OpenHoldQuery.class, OpenHolds.class, Set.of(Role.ADMIN));

    private CustodyApi() {}

    /** Asks for the bulletin, unless it is still of this edition. Even a revoked key may. */
    public record BulletinQuery(long known) {}

    /** The bulletin, if it has changed. */
    public record BulletinAnswer(Optional<Bulletin> bulletin) {}

    /** Opens an invite by which a member takes a new key. An admin may for anyone, and others for themselves. */
    public record Replacement(Name name, Duration lifetime, Digest secretHash) {
        public Replacement {
            BankApi.NewInvite.requireLifetime(lifetime);
        }
    }

    /** An open invite to replace a key. */
    public record Replacing(Endpoint bank, Role role) {}

    /** A member. */
    public record Subject(Name name) {}

    /** A member whose key is now refused, and the holds for it that have gone back to their payers. */
    public record Barred(Name name, Role role, int holds, Credits returned) {}

    /** Asks for up to 1,000 signed headers, from a block on. */
    public record HeaderQuery(long from) {}

    /** Signed {@link BlockHeader}s, in order. */
    public record Headers(List<Envelope> headers) {}

    /**
     * How far a replay of the ledger has come. Until it is finished, ask again with the same request id.
     *
     * @param supply all that the mint has out, which is what all others have
     * @param fault the first that it found
     */
    public record AuditReport(
            Instant started, boolean finished, long blocks, long entries, Credits supply, Optional<String> fault) {}

    /** The last replay that the running bank finished, if it has made any. */
    public record LastAudit(Optional<AuditReport> report) {}

    /** Asks for up to 1,000 open holds for hosts, numbered above a hold. */
    public record OpenHoldQuery(long after) {}

    /** A hold of which something is left. */
    public record OpenHold(long hold, Name host) {}

    /** Open holds, in order. */
    public record OpenHolds(List<OpenHold> holds) {}
}
