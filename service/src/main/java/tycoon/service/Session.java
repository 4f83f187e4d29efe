package tycoon.service;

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

    private final Jdbi database;
    private @Nullable Handle handle;

    public Session(Jdbi database) {
        this.database = database;
    }

    /**
     * Runs work as one transaction. After some errors SQLite ends a transaction without its driver knowing, and the next
     * would then commit statement by statement, so a connection that has failed is never used again.
     */
    public <A> A inTransaction(Function<Handle, A> work) {
        try {
            if (handle == null) {
                handle = database.open();
            }
            return handle.inTransaction(work::apply);
        } catch (JdbiException e) {
            LOG.error("The database failed", e);
            close();
            throw new Failure(
                    ErrorCode.UNAVAILABLE,
                    "the service cannot use its database",
                    "Try again; if it goes on, ask the operator to check its disk and its log.");
        }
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
            LOG.warn("Could not close a connection to the database: {}", e.toString());
        }
    }
}
