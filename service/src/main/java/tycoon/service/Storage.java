package tycoon.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;

/**
 * Where a service keeps its data: in an SQLite file in its directory, or in the PostgreSQL database that the directory
 * names.
 *
 * @param owner the class that is named for the service, and has its migrations beside it
 */
public record Storage(Path directory, Class<?> owner, Optional<PostgresUrl> url) {
    private static final int VERSION = 1;

    private record Saved(int version, String url) {}

    /** The database that is given, or else the one that was saved. Either is refused beside an SQLite file. */
    public static Storage of(Path directory, Class<?> owner, Optional<PostgresUrl> given) {
        Storage storage = new Storage(directory, owner, given.or(() -> saved(directory)));
        if (storage.url().isPresent() && Files.exists(storage.file())) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "this " + storage.service() + " keeps its data in " + storage.file() + ", not in "
                            + storage.url().get(),
                    "Stop it, and move the data with 'tycoon admin move-database --dir " + directory + " URL'.");
        }
        return storage;
    }

    private static Optional<PostgresUrl> saved(Path directory) {
        JsonFile<Saved> file = urlFile(directory);
        try {
            return file.read().map(saved -> PostgresUrl.parse(saved.url()));
        } catch (IllegalArgumentException | Failure mayQuoteThePassword) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    file.path() + " is unreadable, damaged or from a later release",
                    "Check its permissions, or give the URL again with --database.");
        }
    }

    private static JsonFile<Saved> urlFile(Path directory) {
        return new JsonFile<>(directory.resolve("database.json"), Saved.class, VERSION);
    }

    private String service() {
        return owner.getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** Where the SQLite file is, if there is one. */
    public Path file() {
        return directory.resolve(service() + ".db");
    }

    /** Whether other processes may be using the same data. */
    public boolean isShared() {
        return url.isPresent();
    }

    public Jdbi open() {
        return url.map(server -> Database.open(server, "tycoon_" + service(), owner))
                .orElseGet(() -> Database.open(file(), owner));
    }

    /** Makes this the directory's database from now on. */
    public void save() {
        url.ifPresent(server -> urlFile(directory).write(new Saved(VERSION, server.reveal())));
    }

    /**
     * Copies an SQLite database to this one in one commit, compares the two, saves the URL, and returns how many rows there are.
     *
     * @param inUse whether a database has data of its own, which is never overwritten
     */
    public long fill(Jdbi source, Predicate<Handle> inUse) {
        try {
            long rows = Database.snapshot(
                    source,
                    from -> open().inTransaction(to -> {
                        Database.allowLongWork(to);
                        Tables.lock(from, to);
                        boolean used = inUse.test(to);
                        if (!used) {
                            Tables.copy(from, to);
                        }
                        // An equal one is what an earlier try left.
                        Tables.firstDifference(from, to).ifPresent(table -> {
                            throw used
                                    ? occupied()
                                    : new Failure(
                                            ErrorCode.LOCAL,
                                            "the copy of the table " + table
                                                    + " differs from it, so nothing was changed",
                                            "Check that the database's encoding is UTF8.");
                        });
                        return Tables.count(from);
                    }));
            save();
            return rows;
        } catch (JdbiException e) {
            throw Database.failure("copy the data to " + this, e);
        }
    }

    public Failure occupied() {
        return new Failure(
                ErrorCode.LOCAL,
                this + " holds a " + service() + "'s data already",
                "Name an empty database, so that nothing is lost.");
    }

    /** Moves a stopped service's SQLite data here, and sets the file aside. One that was cut short can be run again. */
    public long moveIn(Predicate<Handle> inUse) {
        if (file().toFile().length() == 0) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "there is no " + file() + " to move",
                    "Check --dir. To follow a database that has moved, start the service with --database.");
        }
        try (StateDirectory stopped = StateDirectory.takeStopped(directory)) {
            long rows = fill(Database.open(file(), owner), inUse);
            Files.move(file(), directory.resolve(service() + ".db.moved"), StandardCopyOption.ATOMIC_MOVE);
            return rows;
        } catch (IOException e) {
            throw Failure.ofFile("set aside", file(), e);
        }
    }

    @Override
    public String toString() {
        return url.map(PostgresUrl::toString).orElseGet(() -> file().toString());
    }
}
