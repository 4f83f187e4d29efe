package tycoon.bank;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.CustodyApi.AuditReport;
import tycoon.service.Daemons;
import tycoon.service.Database;

/** Runs one audit at a time, beside the bank's work. Safe for any thread. */
final class Audits {
    static final String DOCUMENT = "audit";

    /** How long a request waits for the end before it is told the progress. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private record Run(Audit audit, CompletableFuture<AuditReport> end) {}

    private final Vault vault;
    private final Writer writer;
    private final Clock clock;
    private final Cache<RequestId, Run> asked = Caffeine.newBuilder()
            .maximumSize(16)
            .expireAfterAccess(Duration.ofMinutes(1))
            .executor(Runnable::run)
            .build();
    private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

    Audits(Vault vault, Writer writer, Clock clock) {
        this.vault = vault;
        this.writer = writer;
        this.clock = clock;
    }

    static Optional<AuditReport> last(Handle sql) {
        return new Documents(sql).read(DOCUMENT, AuditReport.class);
    }

    /** How the audit of this id stands, which is started if there is none. */
    CompletableFuture<AuditReport> report(RequestId id) {
        Run run = asked.get(id, key -> start());
        return run.end().copy().completeOnTimeout(run.audit().report(), PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private synchronized Run start() {
        if (!last.isDone()) {
            throw new Failure(ErrorCode.BUSY, "another audit is running", "Try again when it has ended.");
        }
        Audit audit = new Audit(vault.seal().charter(), clock.instant().truncatedTo(ChronoUnit.MILLIS));
        CompletableFuture<AuditReport> end = CompletableFuture.supplyAsync(
                        () -> Database.snapshot(vault.database(), audit::run),
                        work -> Daemons.named("bank-audit").newThread(work).start())
                // A ledger that is too damaged to write to still gets its report.
                .thenCompose(report -> writer.submit(change -> {
                            new Documents(change.sql()).write(DOCUMENT, report);
                            return report;
                        })
                        .exceptionally(unrecorded -> report));
        last = end;
        return new Run(audit, end);
    }
}
