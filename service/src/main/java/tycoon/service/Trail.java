package tycoon.service;

import io.github.bucket4j.Bucket;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.slf4j.spi.LoggingEventBuilder;
import org.slf4j.spi.NOPLoggingEventBuilder;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;

/** Counts and times every request, and logs those that an operator may ask about. Safe for any thread. */
final class Trail {
    /** More lines are counted and left out, so that no caller can fill the disk or slow the service with them. */
    static final int LINES_PER_SECOND = 50;

    private static final Logger LOG = LoggerFactory.getLogger("tycoon.requests");
    private static final String SUCCESS = "ok";
    private static final Duration[] BUCKETS = LongStream.of(5, 20, 50, 200, 1000, 5000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry meters;
    private final Set<String> quiet;
    private final Map<String, Timer> timers = new ConcurrentHashMap<>();
    private final Bucket lines = Allowance.bucket(LINES_PER_SECOND, 20 * LINES_PER_SECOND);
    private final Counter unlogged;

    /** Requests for the quiet routes are logged only if they are refused, or at the level DEBUG. */
    Trail(MeterRegistry meters, Set<String> quiet) {
        this.meters = meters;
        this.quiet = quiet;
        this.unlogged = Counter.builder("tycoon.unlogged.requests")
                .description("Requests left out of the log because too many came at once")
                .register(meters);
    }

    /** The route must be one that exists, since each is a series of the metrics. */
    Entry begin(String route) {
        return new Entry(route);
    }

    /** One request. */
    final class Entry {
        private final String route;
        private final long startNanos = System.nanoTime();
        private Optional<Name> sender = Optional.empty();
        private Optional<RequestId> id = Optional.empty();

        private Entry(String route) {
            this.route = route;
        }

        /** Says whose it is, once that is proved. */
        void identify(Name name, RequestId request) {
            sender = Optional.of(name);
            id = Optional.of(request);
        }

        void succeeded() {
            end(SUCCESS, quiet.contains(route) ? Level.DEBUG : Level.INFO).log("Answered");
        }

        /** Returns what to tell the caller. Whatever was not foreseen goes to the log, and none of it to the caller. */
        Failure failed(Throwable thrown) {
            Throwable cause =
                    thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
            if (cause instanceof Failure || cause instanceof RejectedExecutionException) {
                Failure refusal = cause instanceof Failure failure ? failure : new Failure(Routes.problemOf(cause));
                end(word(refusal.code()), Level.INFO)
                        .log("Refused: {}", refusal.problem().cause());
                return refusal;
            }
            end(word(ErrorCode.INTERNAL), Level.ERROR).setCause(cause).log("A request failed");
            return new Failure(
                    ErrorCode.INTERNAL,
                    "the service failed to carry out the request",
                    "Try again; if it goes on, ask the operator to read the service's log"
                            + id.map(request -> " for request " + request).orElse("") + ".");
        }

        private LoggingEventBuilder end(String outcome, Level level) {
            long nanos = System.nanoTime() - startNanos;
            timers.computeIfAbsent(
                            route + " " + outcome,
                            key -> Timer.builder("tycoon.requests")
                                    .description("Requests, and the time taken to answer them")
                                    .tags("route", route, "outcome", outcome)
                                    .serviceLevelObjectives(BUCKETS)
                                    .register(meters))
                    .record(nanos, TimeUnit.NANOSECONDS);
            if (!LOG.isEnabledForLevel(level)) {
                return NOPLoggingEventBuilder.singleton();
            } else if (level != Level.ERROR && !lines.tryConsume(1)) {
                unlogged.increment();
                return NOPLoggingEventBuilder.singleton();
            }
            LoggingEventBuilder line = LOG.atLevel(level);
            if (id.isPresent()) {
                line = line.addKeyValue("request_id", id.get()).addKeyValue("sender", sender.orElseThrow());
            }
            return line.addKeyValue("route", route)
                    .addKeyValue("outcome", outcome)
                    .addKeyValue("millis", nanos / 1_000_000);
        }
    }

    private static String word(ErrorCode code) {
        return code.name().toLowerCase(Locale.ROOT);
    }
}
