package tycoon.broker;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.service.Database;
import tycoon.service.Roster;
import tycoon.service.Session;

/**
 * Contends for the charge of a shared database. Whoever has PostgreSQL's advisory lock starts a numbered term, and only
 * the latest term can commit. The server takes the lock from a broker that dies or falls silent, so no two machines'
 * clocks are compared. Safe for any thread.
 */
final class Tenure implements AutoCloseable {
    static final Duration BEAT = Duration.ofMillis(500);

    /** One spell in charge. */
    final class Term implements Fence {
        private final long number;
        private volatile long confirmedNanos;

        private Term(long number) {
            this.number = number;
        }

        @Override
        public void check() {
            if (!term.equals(Optional.of(this)) || System.nanoTime() - confirmedNanos > Database.SILENCE.toNanos()) {
                throw notInCharge();
            }
        }

        @Override
        public void check(Handle sql) {
            if (sql.select("SELECT term FROM tenure FOR SHARE")
                            .mapTo(Long.class)
                            .one()
                    != number) {
                throw notInCharge();
            }
        }
    }

    private final Session session;
    private final Endpoint own;
    private final Clock clock;
    private volatile Optional<Term> term = Optional.empty();
    private volatile Endpoint everyone;
    // Guarded by this object's monitor, as the session is.
    private long contendsFromNanos = System.nanoTime();
    private boolean closed;

    Tenure(Jdbi database, Endpoint own, Clock clock) {
        this.session = new Session(database);
        this.own = own;
        this.everyone = own;
        this.clock = clock;
    }

    /** Present while this broker is in charge, as far as it has heard. */
    Optional<Term> term() {
        return term;
    }

    /** This broker's address, and then the others'. */
    Endpoint everyone() {
        return everyone;
    }

    /** Keeps the charge, or takes it if it is free. A term outlasts a restart of the database unless another began. */
    synchronized void beat() {
        long started = System.nanoTime();
        if (closed || started - contendsFromNanos < 0) {
            return;
        }
        Optional<Term> held = session.inTransaction(sql -> {
            sql.execute("SET idle_session_timeout = " + Database.SILENCE.toMillis());
            Roster roster = new Roster(sql);
            roster.attend(own, clock.instant());
            everyone = roster.around(own);
            // The table's id is the lock's key, so brokers in other schemas have other locks.
            boolean locked = sql.select("SELECT pg_try_advisory_lock(CAST(tableoid AS BIGINT)) FROM tenure")
                    .mapTo(Boolean.class)
                    .one();
            return locked ? Optional.of(continueOrBegin(sql)) : Optional.empty();
        });
        held.ifPresent(confirmed -> confirmed.confirmedNanos = started);
        term = held;
    }

    private Term continueOrBegin(Handle sql) {
        long latest = sql.select("SELECT term FROM tenure").mapTo(Long.class).one();
        return term.filter(mine -> mine.number == latest).orElseGet(() -> {
            sql.execute("UPDATE tenure SET term = ?", latest + 1);
            return new Term(latest + 1);
        });
    }

    /** Gives up the charge, and leaves the others time to take it. */
    synchronized void resign() {
        term = Optional.empty();
        session.close();
        contendsFromNanos = System.nanoTime() + Database.SILENCE.toNanos();
    }

    private static Failure notInCharge() {
        return new Failure(
                ErrorCode.UNAVAILABLE,
                "this broker has lost touch with its database, or a standby has taken over",
                "Try again in a moment.");
    }

    @Override
    public synchronized void close() {
        closed = true;
        resign();
    }
}
