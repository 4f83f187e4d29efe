package tycoon.agent;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import tycoon.protocol.client.Transport;

/** How an agent does several things at once, and how it stops waiting for one. */
interface Concurrency {
    /** On threads, and by the machine's clock. */
    Concurrency THREADS = new Concurrency() {
        @Override
        public <T, R> List<R> map(List<T> items, Function<T, R> task) {
            return Parallel.map(items, task);
        }

        @Override
        public Transport impatient(Transport transport, Duration patience) {
            return new ImpatientTransport(transport, patience);
        }
    };

    /** The results, in order. The tasks run in any order. */
    <T, R> List<R> map(List<T> items, Function<T, R> task);

    /** A transport that gives up on an answer after a while. */
    Transport impatient(Transport transport, Duration patience);
}
