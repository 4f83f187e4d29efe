package tycoon.broker;

import org.jdbi.v3.core.Handle;
import tycoon.protocol.Failure;

/** Stops a broker that another has taken over from. Each check throws a {@link Failure}. Safe for any thread. */
interface Fence {
    /** For a database that no other broker can open. */
    Fence NONE = new Fence() {
        @Override
        public void check() {}

        @Override
        public void check(Handle sql) {}
    };

    /** Goes by what was last heard, and so costs nothing. */
    void check();

    /** Asks the database, and holds off any takeover until the transaction ends. */
    void check(Handle sql);
}
