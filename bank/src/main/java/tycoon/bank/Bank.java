package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Bulletin;
import tycoon.protocol.bank.Charter;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Trust;
import tycoon.security.Digest;
import tycoon.security.PrivateFiles;
import tycoon.security.TlsKey;
import tycoon.service.Authenticator;
import tycoon.service.Daemons;
import tycoon.service.Database;
import tycoon.service.Listen;
import tycoon.service.Parts;
import tycoon.service.PostgresUrl;
import tycoon.service.Pulse;
import tycoon.service.Routes;
import tycoon.service.Server;
import tycoon.service.Service;
import tycoon.service.StateDirectory;
import tycoon.service.Storage;

/** Starts a bank, and does what takes its directory rather than a request. */
public final class Bank {
    private static final Duration ATTENDANCE = Duration.ofSeconds(10);

    private Bank() {}

    /** Opens the bank in a directory, founding it if there is none, and serves it. */
    public static Service start(Path directory, Listen listen, Clock clock, SecureRandom random) {
        return start(directory, Optional.empty(), listen, Optional.empty(), clock, random);
    }

    /**
     * The same, with choices.
     *
     * @param database absent for the one that was used before, or else for SQLite
     * @param lostAdmin one for whom to write an invite that replaces their key
     */
    public static Service start(
            Path directory,
            Optional<PostgresUrl> database,
            Listen listen,
            Optional<Name> lostAdmin,
            Clock clock,
            SecureRandom random) {
        return Parts.assemble(parts -> {
            StateDirectory state = parts.add(StateDirectory.take(directory));
            Storage storage = Vault.storage(state.path(), database);
            requireTlsKeyIfFounded(state.path());
            Server server = parts.add(Server.listen(listen, state.tlsKey(random)));
            Vault vault = openVault(storage, server.endpoint(), clock, random);
            Counter counter = new Counter(
                    parts.add(new Writer(vault.database(), vault.seal(), clock)),
                    parts.add(new Reader(vault.database())));
            ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Daemons.named("bank-timer"));
            parts.add(timer::shutdownNow);
            Pulse commits = new Pulse(System::nanoTime);
            Daemons.repeat(
                    timer,
                    Duration.ofSeconds(1),
                    "do what is due",
                    () -> unlessUnavailable(() -> {
                        keepTime(counter.writer());
                        commits.beat();
                    }));
            Gauges gauges = new Gauges(counter, commits, server.vitals());
            Daemons.repeat(timer, Gauges.EVERY, "read the metrics", () -> unlessUnavailable(gauges::refresh));
            if (storage.isShared()) {
                Daemons.repeat(
                        timer,
                        ATTENDANCE,
                        "note that this replica is alive",
                        () -> unlessUnavailable(() -> counter.writer()
                                .submit(change -> {
                                    new Notices(change.sql()).attend(server.endpoint(), clock.instant());
                                    return true;
                                })
                                .join()));
            }
            // Added again so that it closes first, while the requests in hand can still be answered.
            parts.add(server);
            AdminInvite adminInvite = new AdminInvite(adminInvite(state.path()));
            adminInvite.offer(
                    counter.writer(),
                    lostAdmin,
                    server.endpoint(),
                    vault.seal().charter().firstKey(),
                    random);
            server.serve(routes(vault, counter, server.endpoint(), adminInvite, clock));
            return server.endpoint();
        });
    }

    private static Vault openVault(Storage storage, Endpoint own, Clock clock, SecureRandom random) {
        try {
            Vault vault = Vault.open(storage, clock.instant(), random);
            if (storage.isShared()) {
                vault.database().useTransaction(sql -> {
                    new Notices(sql).lock();
                    Vault.requirePin(sql, own.pin(), storage.directory());
                    new Notices(sql).attend(own, clock.instant());
                });
            }
            return vault;
        } catch (JdbiException e) {
            throw Database.failure("use " + storage, e);
        }
    }

    /** Moves a stopped bank's data from SQLite to PostgreSQL, and returns how many rows there are. */
    public static long moveDatabase(Path directory, PostgresUrl url) {
        return new Storage(directory, Bank.class, Optional.of(url)).moveIn(Vault::isFounded);
    }

    /** The database, and not the bulletin, tells the bank whose key is revoked. */
    static Routes routes(Vault vault, Counter counter, Endpoint endpoint, AdminInvite adminInvite, Clock clock) {
        Routes routes = new Teller(counter, vault.seal(), endpoint, adminInvite)
                .routes(new Authenticator(
                        Name.BANK, new Trust(Bulletin.of(vault.seal().charter())), clock));
        new Economist(counter).addTo(routes);
        routes.quiet(
                BankApi.BALANCE,
                BankApi.HISTORY,
                BankApi.HOLD_STATES,
                BankApi.LIST_SLS,
                BankApi.LIST_BROKERS,
                CustodyApi.BULLETIN,
                CustodyApi.LAST_AUDIT,
                CustodyApi.OPEN_HOLDS,
                EconomyApi.ECONOMY,
                EconomyApi.PROJECTS,
                EconomyApi.USAGE);
        return new Custodian(counter, vault.seal(), endpoint, new Audits(vault, counter.writer(), clock)).addTo(routes);
    }

    /** One commit at a time, so that requests come between those of a long catching up. */
    static void keepTime(Writer writer) {
        boolean more = true;
        while (more) {
            more = writer.submit(Transaction::keepTime).join();
        }
    }

    /** The database's own failure is in the log already, and a timer would add a stack trace to it each second. */
    private static void unlessUnavailable(Runnable work) {
        try {
            work.run();
        } catch (CompletionException e) {
            if (!(e.getCause() instanceof Failure failure && failure.code() == ErrorCode.UNAVAILABLE)) {
                throw e;
            }
        }
    }

    /** Every member has pinned the key, so a new one would shut them all out. */
    private static void requireTlsKeyIfFounded(Path directory) {
        Path key = directory.resolve(Vault.TLS_FILE);
        if (Stream.of(Vault.DATABASE_FILE, Vault.KEY_FILE)
                        .map(directory::resolve)
                        .anyMatch(Files::exists)
                && Files.notExists(key)) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the bank's TLS key " + key + " is missing",
                    "Copy it from another replica or a backup, or see 'tycoon admin rekey --help'.");
        }
    }

    /** The file that holds an admin's invite. Each start writes a new one, until an admin has joined. */
    public static Path adminInvite(Path directory) {
        return directory.resolve("admin.invite");
    }

    /** Audits the ledger in a directory, whether or not the bank is running. */
    public static CustodyApi.AuditReport audit(Path directory, Clock clock) {
        Jdbi database = Vault.existing(directory);
        Charter charter = founded(database, directory);
        // Without this, whoever can write the database could sign a history with a key of their own.
        Vault.key(directory, charter);
        return Database.snapshot(database, new Audit(charter, clock.instant().truncatedTo(ChronoUnit.MILLIS))::run);
    }

    /**
     * Gives a stopped bank a new signing key, and returns its fingerprint.
     *
     * @param tls whether to replace the TLS key too, after which every member must join again
     */
    public static Digest rekey(Path directory, boolean tls, Clock clock, SecureRandom random) {
        Jdbi database = Vault.existing(directory);
        try (StateDirectory state = StateDirectory.takeStopped(directory)) {
            Charter charter =
                    Vault.replaceKey(state.path(), database, founded(database, directory), clock.instant(), random);
            if (tls) {
                PrivateFiles.replace(
                        state.path().resolve(Vault.TLS_FILE),
                        TlsKey.generatePem(random).getBytes(UTF_8));
                database.useTransaction(
                        sql -> Vault.setPin(sql, state.tlsKey(random).pin()));
            }
            return charter.presentKey().fingerprint();
        } catch (IOException e) {
            throw Failure.ofFile("write", directory.resolve(Vault.TLS_FILE), e);
        } catch (JdbiException e) {
            throw Database.failure("replace the key", e);
        }
    }

    private static Charter founded(Jdbi database, Path directory) {
        return Vault.charter(database)
                .orElseThrow(() -> new Failure(
                        ErrorCode.LOCAL,
                        "the bank in " + directory + " has not run under this release",
                        "Start it once with 'tycoon serve bank'."));
    }
}
