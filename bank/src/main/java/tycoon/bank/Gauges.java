package tycoon.bank;

import java.time.Duration;
import java.util.Optional;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.service.Pulse;
import tycoon.service.Vitals;

/** The bank's metrics, which are totals alone. They are read from the database now and then, so that a scrape waits for nothing. */
final class Gauges {
    static final Duration EVERY = Duration.ofSeconds(5);

    private record Figures(EconomyApi.Economy economy, long entries, Optional<CustodyApi.AuditReport> audit) {}

    private final Reader reader;
    private volatile Figures latest;

    Gauges(Counter counter, Pulse commits, Vitals vitals) {
        this.reader = counter.reader();
        this.latest = read(reader);
        vitals.require("database", commits::isSteady);
        vitals.gauge("tycoon.bank.waiting.requests", "Requests that wait for a commit", counter.writer()::waiting);
        vitals.gauge("tycoon.bank.entries", "The number of the ledger's last entry", () -> latest.entries());
        vitals.gauge(
                "tycoon.bank.supply.credits",
                "All the credits that exist",
                () -> latest.economy().supply().toDecimal());
        vitals.gauge(
                "tycoon.bank.treasury.credits",
                "The treasury's credits",
                () -> latest.economy().treasury().toDecimal());
        vitals.gauge(
                "tycoon.bank.audit.time.seconds",
                "When the last audit began, or 0 if there was none",
                () -> latest.audit()
                        .map(audit -> audit.started().getEpochSecond())
                        .orElse(0L));
        vitals.gauge(
                "tycoon.bank.audit.failed",
                "1 if the last audit found a fault in the ledger",
                () -> latest.audit().flatMap(CustodyApi.AuditReport::fault).isPresent() ? 1 : 0);
    }

    void refresh() {
        latest = read(reader);
    }

    private static Figures read(Reader reader) {
        return reader.submit(sql -> new Figures(
                        Treasury.describe(Treasury.schedule(sql), new StoredBooks(sql)::account),
                        new Chain(sql).tip().nextEntry() - 1,
                        Audits.last(sql)))
                .join();
    }
}
