package tycoon.service;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.Endpoint;

/** The parts of a running service, closed in the reverse of the order in which they were opened. */
public final class Parts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Parts.class);

    private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>();

    private Parts() {}

    /** Builds a service from parts, and closes those that are open already if that fails halfway. */
    public static Service assemble(Function<Parts, Endpoint> build) {
        Parts parts = new Parts();
        try {
            return new Assembled(build.apply(parts), parts);
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    private record Assembled(Endpoint endpoint, Parts parts) implements Service {
        @Override
        public void close() {
            parts.close();
        }
    }

    public <T extends AutoCloseable> T add(T part) {
        opened.push(part);
        return part;
    }

    @Override
    public void close() {
        for (AutoCloseable part = opened.poll(); part != null; part = opened.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LOG.warn("Could not close {}", part.getClass().getSimpleName(), e);
            }
        }
    }
}
