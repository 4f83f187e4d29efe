package tycoon.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;
import tycoon.protocol.RequestId;
import tycoon.security.Digest;

/**
 * Names the requests that spend tokens made beforehand. A use that was cut short leaves its name on disk for the same
 * command to take up; one that is over, or still going on, shares its name with no other.
 */
final class TokenUses {
    private static final int VERSION = 1;
    private static final Duration KEPT = Duration.ofDays(7);

    private record Stored(int version, Digest purpose, Instant began) {}

    private final Path directory;
    private final Locks locks;
    private final Clock clock;
    private final Random random;

    TokenUses(Path home, Clock clock, Random random) {
        this.directory = home.resolve("token-uses");
        this.locks = new Locks(home);
        this.clock = clock;
        this.random = random;
    }

    /** Runs a use, which counts as cut short unless it returns. */
    <R> R named(Digest purpose, Function<RequestId, R> use) {
        for (String stem : JsonFiles.stems(directory, "[0-9a-f]{32}")) {
            RequestId id = new RequestId(stem);
            Optional<Locks.Held> abandoned = locks.tryTake(Locks.of(id));
            if (abandoned.isPresent()) {
                try (Locks.Held lock = abandoned.get()) {
                    Optional<Stored> stored = file(id).read();
                    if (stored.map(Stored::purpose).equals(Optional.of(purpose))) {
                        return finish(id, use);
                    } else if (stored.filter(old -> old.began().plus(KEPT).isBefore(clock.instant()))
                            .isPresent()) {
                        forget(id);
                    }
                }
            }
        }
        RequestId id = RequestId.random(random);
        try (Locks.Held lock = locks.take(Locks.of(id))) {
            file(id).write(new Stored(VERSION, purpose, clock.instant()));
            return finish(id, use);
        }
    }

    private <R> R finish(RequestId id, Function<RequestId, R> use) {
        R result = use.apply(id);
        forget(id);
        return result;
    }

    private void forget(RequestId id) {
        try {
            Files.deleteIfExists(file(id).path());
        } catch (IOException e) {
            throw Failure.ofFile("remove", file(id).path(), e);
        }
    }

    private JsonFile<Stored> file(RequestId id) {
        return new JsonFile<>(JsonFiles.path(directory, id.text()), Stored.class, VERSION);
    }
}
