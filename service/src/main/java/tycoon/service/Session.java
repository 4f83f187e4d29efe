package tycoon.service;

import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** A connection to the database for one thread at a time, replaced whenever the database fails it. */
public final class Session implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    private static final Duration A_WHILE = Duration.ofSeconds(1);

    private final Jdbi database;
    private @Nullable Handle handle;
    private long usedNanos;
    private long refusesUntilNanos = System.nanoTime();

    public Session(Jdbi database) {
        this.database = database;
    }

    /**
     * Runs work as one transaction. After some errors SQLite ends a transaction without its driver knowing, and the next
     * would then commit statement by statement, so a connection that has failed is never used again.
     */
    public <A> A inTransaction(Function<Handle, A> work) {
        if (System.nanoTime() - refusesUntilNanos < 0) {
            throw unavailable();
        }
        long started = System.nanoTime();
        try {
            return connection().inTransaction(work::apply);
        } catch (JdbiException | SQLException e) {
            LOG.error("The database failed: {}", Database.why(e));
            LOG.debug("The database's failure in full", e);
            close();
            if (System.nanoTime() - started > Database.SILENCE.toNanos() / 2) {
                // All that queued up behind a server that hangs is refused at once, and does not wait as long again in
                // turn.
                refusesUntilNanos = System.nanoTime() + A_WHILE.toNanos();
            }
            throw unavailable();
        } finally {
            usedNanos = System.nanoTime();
        }
    }

    /** Runs queries that all see the database as it was at one moment. */
    public <A> A read(Function<Handle, A> queries) {
        return inTransaction(sql -> {
            if (!Database.isSqlite(sql)) {
                sql.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
            }
            return queries.apply(sql);
        });
    }

    /** One that has lain idle is tried first, so that a server's restart fails no request that comes after it. */
    private Handle connection() throws SQLException {
        if (handle != null
                && !Database.isSqlite(handle)
                && System.nanoTime() - usedNanos > A_WHILE.toNanos()
                && !handle.getConnection().isValid(2)) {
            close();
        }
        if (handle == null) {
            handle = database.open();
        }
        return handle;
    }

    private static Failure unavailable() {
        return new Failure(
                ErrorCode.UNAVAILABLE,
                "the service cannot use its database",
                "Try again; if it goes on, ask the operator to check its disk and its log.");
    }

    @Override
    public void close() {
        Handle closing = handle;
        handle = null;
        try {
            if (closing != null) {
                closing.close();
            }
        } catch (JdbiException e) {
            LOG.debug("Could not close a connection to the database: {}", e.toString());
        }
    }
}
