package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** Opens a service's SQLite file, brought up to this release's schema. A commit is on disk when it returns. */
public final class Database {
    private Database() {}

    /**
     * Opens the file, making it if it is missing. Each handle is a connection, to be kept by one thread.
     *
     * @param owner the migrations are the resources in {@code migrations/} beside this class
     */
    public static Jdbi open(Path file, Class<?> owner) {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        config.setBusyTimeout(5000);
        SQLiteDataSource source = new SQLiteDataSource(config);
        // As a URI, so that a ? in the path is not read as the start of options.
        source.setUrl("jdbc:sqlite:" + file.toUri());
        try {
            Flyway flyway = Flyway.configure(owner.getClassLoader())
                    .dataSource(source)
                    .locations("classpath:" + owner.getPackageName().replace('.', '/') + "/migrations")
                    .failOnMissingLocations(true)
                    .load();
            for (MigrationInfo applied : flyway.info().applied()) {
                if (applied.getState() == MigrationState.FUTURE_SUCCESS) {
                    throw new Failure(
                            ErrorCode.LOCAL,
                            file + " has schema " + applied.getVersion() + ", from a later release",
                            "Upgrade Tycoon.");
                }
            }
            flyway.migrate();
        } catch (FlywayException e) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "cannot open the database " + file + ": " + rootCause(e).getMessage(),
                    "Check its permissions and the free space, or restore it from a backup.");
        }
        return Jdbi.create(source);
    }

    public static boolean isSqlite(Handle sql) {
        return sql.getConnection() instanceof SQLiteConnection;
    }

    /** Reads on a connection of its own, which sees the database as it was at one moment and holds up no writer. */
    public static <A> A snapshot(Jdbi database, Function<Handle, A> reading) {
        try (Session session = new Session(database)) {
            return session.inTransaction(sql -> {
                if (!isSqlite(sql)) {
                    sql.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
                }
                return reading.apply(sql);
            });
        }
    }

    public static boolean isSqliteFile(Path file) {
        byte[] magic = "SQLite format 3\0".getBytes(UTF_8);
        try (InputStream start = Files.newInputStream(file)) {
            return Arrays.equals(start.readNBytes(magic.length), magic);
        } catch (IOException e) {
            return false;
        }
    }

    /** What to tell an operator whose command could not do something, such as "write FILE". */
    public static Failure failure(String deed, JdbiException e) {
        return new Failure(
                ErrorCode.LOCAL,
                "cannot " + deed + ": " + rootCause(e).getMessage(),
                "Check the database, its permissions and the free space.");
    }

    private static Throwable rootCause(Throwable thrown) {
        return thrown.getCause() == null ? thrown : rootCause(thrown.getCause());
    }
}
