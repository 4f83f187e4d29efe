package tycoon.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;
import tycoon.protocol.RequestId;

/** The intents on disk, one to a file. An intent belongs to the command that began it for as long as that one lives. */
final class Journal {
    private static final int VERSION = 1;

    /** Exactly one of the orders is present. */
    private record Stored(
            int version,
            RequestId id,
            Instant decided,
            Optional<Order.Transfer> transfer,
            Optional<Order.Grant> grant,
            Optional<Order.Opening> opening,
            Optional<Order.TopUp> topUp,
            Optional<Order.Spread> spread,
            Optional<Order.Backing> backing,
            List<Intent.Leg> legs,
            Optional<Instant> restsUntil) {
        Stored {
            if (Stream.of(transfer, grant, opening, topUp, spread, backing)
                            .filter(Optional::isPresent)
                            .count()
                    != 1) {
                throw new IllegalArgumentException("it must hold exactly one order");
            }
        }

        static Stored of(Intent intent) {
            return new Stored(
                    VERSION,
                    intent.id(),
                    intent.decided(),
                    as(Order.Transfer.class, intent),
                    as(Order.Grant.class, intent),
                    as(Order.Opening.class, intent),
                    as(Order.TopUp.class, intent),
                    as(Order.Spread.class, intent),
                    as(Order.Backing.class, intent),
                    intent.legs(),
                    intent.restsUntil());
        }

        private static <T> Optional<T> as(Class<T> kind, Intent intent) {
            return Optional.of(intent.order()).filter(kind::isInstance).map(kind::cast);
        }

        Intent intent() {
            Order order = Stream.<Optional<? extends Order>>of(transfer, grant, opening, topUp, spread, backing)
                    .<Order>flatMap(Optional::stream)
                    .findFirst()
                    .orElseThrow();
            return new Intent(id, decided, order, legs, restsUntil);
        }
    }

    private final Path directory;
    private final Locks locks;

    Journal(Path home) {
        this.directory = home.resolve("journal");
        this.locks = new Locks(home);
    }

    /** Records a new intent, which other commands leave alone until the lock is closed. */
    Locks.Held begin(Intent intent) {
        Locks.Held lock = locks.take(Locks.of(intent.id()));
        try {
            save(intent);
            return lock;
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Records where an intent stands. One with no legs left is removed. */
    void save(Intent intent) {
        JsonFile<Stored> file = file(intent.id().text());
        if (!intent.legs().isEmpty()) {
            file.write(Stored.of(intent));
            return;
        }
        try {
            Files.deleteIfExists(file.path());
        } catch (IOException e) {
            throw Failure.ofFile("remove", file.path(), e);
        }
    }

    boolean isEmpty() {
        return ids().isEmpty();
    }

    /** Whether any intent that can be read passes a test, whoever it belongs to. */
    boolean holds(Predicate<Intent> test) {
        return ids().stream()
                .anyMatch(id -> read(id, unreadable -> {}).filter(test).isPresent());
    }

    /** The right to work on abandoned intents, which one command has at a time. */
    Locks.Held awaitTurn() {
        return locks.take(Locks.RECOVERY);
    }

    Optional<Locks.Held> tryTurn() {
        return locks.tryTake(Locks.RECOVERY);
    }

    /** The intents whose commands have ended, oldest first. Only for the command whose turn it is. */
    List<Intent> abandoned(Consumer<Failure> unreadable) {
        List<Intent> intents = new ArrayList<>();
        for (String id : ids()) {
            Optional<Locks.Held> free = locks.tryTake(Locks.of(new RequestId(id)));
            if (free.isPresent()) {
                free.get().close();
                read(id, unreadable).ifPresent(intents::add);
            }
        }
        intents.sort(Comparator.comparing(Intent::decided));
        return intents;
    }

    private Optional<Intent> read(String id, Consumer<Failure> unreadable) {
        try {
            return file(id).read().map(Stored::intent);
        } catch (Failure e) {
            unreadable.accept(e);
            return Optional.empty();
        }
    }

    private List<String> ids() {
        return JsonFiles.stems(directory, "[0-9a-f]{32}");
    }

    private JsonFile<Stored> file(String id) {
        return new JsonFile<>(JsonFiles.path(directory, id), Stored.class, VERSION);
    }
}
