package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** Opens a service's database, brought up to this release's schema. A commit is on disk when it returns. */
public final class Database {
    /** PostgreSQL ends a session that holds locks and says nothing for this long, so a paused process blocks no other. */
    public static final Duration SILENCE = Duration.ofSeconds(5);

    private static final Duration STATEMENT = Duration.ofSeconds(10);
    private static final Duration ANSWER = STATEMENT.plusSeconds(2);
    private static final Duration LONG_WORK = Duration.ofMinutes(30);

    /** Any stronger setting of synchronous_commit is the operator's to make. */
    private static final String SETTINGS = """
        SET default_transaction_isolation = 'read committed';
        SET statement_timeout = %s;
        SET idle_in_transaction_session_timeout = %s;
        SELECT set_config('synchronous_commit', 'on', FALSE) WHERE current_setting('synchronous_commit') = 'off'
        """.formatted(STATEMENT.toMillis(), SILENCE.toMillis());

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
        // Under load the same pages change again and again, and each checkpoint costs two more syncs.
        config.setWalAutocheckpoint(4000);
        config.setCacheSize(-16 * 1024);
        SQLiteDataSource source = new SQLiteDataSource(config);
        // As a URI, so that a ? in the path is not read as the start of options.
        source.setUrl("jdbc:sqlite:" + file.toUri());
        migrate(
                Flyway.configure(owner.getClassLoader()).dataSource(source).locations(location(owner, "migrations")),
                file,
                "Check its permissions and the free space, or restore it from a backup.");
        return Jdbi.create(source);
    }

    /** The same for a schema in PostgreSQL, which also takes any migrations in {@code postgresql/}. */
    static Jdbi open(PostgresUrl url, String usualSchema, Class<?> owner) {
        DataSource source = url.source(usualSchema);
        String[] locations = Stream.of("migrations", "postgresql")
                .filter(folder -> owner.getResource(folder) != null)
                .map(folder -> location(owner, folder))
                .toArray(String[]::new);
        PGSimpleDataSource migrating = url.source(usualSchema);
        migrating.setSocketTimeout(Math.toIntExact(LONG_WORK.toSeconds()));
        migrate(
                Flyway.configure(owner.getClassLoader())
                        .dataSource(migrating)
                        .schemas(url.schema(usualSchema))
                        .locations(locations),
                url,
                "Check that PostgreSQL is running, the URL and its password, and that the user owns the database.");
        return Jdbi.create(() -> connect(source));
    }

    private static Connection connect(DataSource source) throws SQLException {
        Connection connection = source.getConnection();
        try (java.sql.Statement settings = connection.createStatement()) {
            connection.setNetworkTimeout(Runnable::run, Math.toIntExact(ANSWER.toMillis()));
            settings.execute(SETTINGS);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private static String location(Class<?> owner, String folder) {
        return "classpath:" + owner.getPackageName().replace('.', '/') + "/" + folder;
    }

    private static void migrate(FluentConfiguration configuration, Object database, String remedy) {
        try {
            Flyway flyway = configuration.failOnMissingLocations(true).load();
            for (MigrationInfo applied : flyway.info().applied()) {
                if (applied.getState() == MigrationState.FUTURE_SUCCESS) {
                    throw new Failure(
                            ErrorCode.LOCAL,
                            database + " has schema " + applied.getVersion() + ", from a later release",
                            "Upgrade Tycoon.");
                }
            }
            flyway.migrate();
        } catch (FlywayException e) {
            throw new Failure(ErrorCode.LOCAL, "cannot open the database " + database + ": " + why(e), remedy);
        }
    }

    /** Lifts the time limits, for a transaction on a connection of its own that goes through all the data. */
    public static void allowLongWork(Handle sql) {
        if (!isSqlite(sql)) {
            sql.execute("SET LOCAL statement_timeout = 0");
            sql.execute("SET LOCAL idle_in_transaction_session_timeout = " + LONG_WORK.toMillis());
            try {
                sql.getConnection().setNetworkTimeout(Runnable::run, Math.toIntExact(LONG_WORK.toMillis()));
            } catch (SQLException e) {
                throw new ConnectionException(e);
            }
        }
    }

    public static boolean isSqlite(Handle sql) {
        return sql.getConnection() instanceof SQLiteConnection;
    }

    /** Reads on a connection of its own, which sees the database as it was at one moment and holds up no writer. */
    public static <A> A snapshot(Jdbi database, Function<Handle, A> reading) {
        try (Session session = new Session(database)) {
            return session.read(sql -> {
                allowLongWork(sql);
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
                "cannot " + deed + ": " + why(e),
                "Check the database, its permissions and the free space.");
    }

    /** The root cause, on one line. */
    static String why(Throwable thrown) {
        Throwable cause = thrown.getCause();
        if (cause != null) {
            return why(cause);
        }
        String words = thrown instanceof UnknownHostException
                ? "its host is not in DNS"
                : Objects.requireNonNullElse(thrown.getMessage(), thrown.toString());
        return words.lines().findFirst().orElse("").replaceFirst("\\.$", "");
    }
}
