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
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jdbi.v3.core.Jdbi;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Bulletin;
import tycoon.protocol.bank.Charter;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.Trust;
import tycoon.security.Digest;
import tycoon.security.PrivateFiles;
import tycoon.security.TlsKey;
import tycoon.service.Authenticator;
import tycoon.service.Daemons;
import tycoon.service.Database;
import tycoon.service.Listen;
import tycoon.service.Parts;
import tycoon.service.Routes;
import tycoon.service.Server;
import tycoon.service.Service;
import tycoon.service.StateDirectory;

/** Starts a bank, and does what takes its directory rather than a request. */
public final class Bank {
    private Bank() {}

    /** Opens the bank in a directory, founding it if there is none, and serves it. */
    public static Service start(Path directory, Listen listen, Clock clock, SecureRandom random) {
        return start(directory, listen, Optional.empty(), clock, random);
    }

    /** The same, and writes an invite by which an admin who has lost their key takes a new one. */
    public static Service start(
            Path directory, Listen listen, Optional<Name> lostAdmin, Clock clock, SecureRandom random) {
        return Parts.assemble(parts -> {
            StateDirectory state = parts.add(StateDirectory.take(directory));
            requireTlsKeyIfFounded(state.path());
            Server server = parts.add(Server.listen(listen, state.tlsKey(random)));
            Vault vault = Vault.open(state.path(), clock.instant(), random);
            Counter counter = new Counter(
                    parts.add(new Writer(vault.database(), vault.seal(), clock)),
                    parts.add(new Reader(vault.database())));
            ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Daemons.named("bank-timer"));
            parts.add(timer::shutdownNow);
            Daemons.repeat(timer, Duration.ofSeconds(1), "do what is due", () -> keepTime(counter.writer()));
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

    /** The database, and not the bulletin, tells the bank whose key is revoked. */
    static Routes routes(Vault vault, Counter counter, Endpoint endpoint, AdminInvite adminInvite, Clock clock) {
        Routes routes = new Teller(counter, vault.seal(), endpoint, adminInvite)
                .routes(new Authenticator(
                        Name.BANK, new Trust(Bulletin.of(vault.seal().charter())), clock));
        new Economist(counter).addTo(routes);
        return new Custodian(counter, vault.seal(), endpoint, new Audits(vault, counter.writer(), clock)).addTo(routes);
    }

    /** One commit at a time, so that requests come between those of a long catching up. */
    static void keepTime(Writer writer) {
        boolean more = true;
        while (more) {
            more = writer.submit(Transaction::keepTime).join();
        }
    }

    /** Every member has pinned the key, so a new one would shut them all out. */
    private static void requireTlsKeyIfFounded(Path directory) {
        Path key = directory.resolve(Vault.TLS_FILE);
        if (Files.exists(directory.resolve(Vault.DATABASE_FILE)) && Files.notExists(key)) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the bank's TLS key " + key + " is missing",
                    "Restore it from a backup, or see 'tycoon admin rekey --help'.");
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
        try (StateDirectory state = StateDirectory.take(directory)) {
            Charter charter =
                    Vault.replaceKey(state.path(), database, founded(database, directory), clock.instant(), random);
            if (tls) {
                PrivateFiles.replace(
                        state.path().resolve(Vault.TLS_FILE),
                        TlsKey.generatePem(random).getBytes(UTF_8));
            }
            return charter.presentKey().fingerprint();
        } catch (IOException e) {
            throw Failure.ofFile("write", directory.resolve(Vault.TLS_FILE), e);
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
