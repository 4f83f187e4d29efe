package tycoon.bank;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.security.VerifyingKey;
import tycoon.service.Authenticator;
import tycoon.service.Daemons;
import tycoon.service.Listen;
import tycoon.service.Parts;
import tycoon.service.Server;
import tycoon.service.Service;
import tycoon.service.StateDirectory;

/** Starts a bank. */
public final class Bank {
    private Bank() {}

    /** Opens the bank in a directory, founding it if there is none, and serves it. */
    public static Service start(Path directory, Listen listen, Clock clock, SecureRandom random) {
        return Parts.assemble(parts -> {
            StateDirectory state = parts.add(StateDirectory.take(directory));
            requireTlsKeyIfFounded(state.path());
            Server server = parts.add(Server.listen(listen, state.tlsKey(random)));
            Vault vault = Vault.open(state.path(), random);
            Reader reader = parts.add(new Reader(vault.database()));
            Writer writer = parts.add(new Writer(vault.database(), vault.key(), clock));
            ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Daemons.named("bank-timer"));
            parts.add(timer::shutdownNow);
            Daemons.repeat(
                    timer,
                    Duration.ofSeconds(1),
                    "do what is due",
                    () -> writer.submit(Transaction::keepTime).join());
            // Added again so that it closes first, while the requests in hand can still be answered.
            parts.add(server);

            VerifyingKey bankKey = vault.key().verifyingKey();
            AdminInvite adminInvite = new AdminInvite(adminInvite(state.path()));
            adminInvite.offer(writer, server.endpoint(), bankKey, random);
            server.serve(new Teller(writer, reader, vault.key(), server.endpoint(), adminInvite)
                    .routes(new Authenticator(Name.BANK, bankKey, clock)));
            return server.endpoint();
        });
    }

    /** Every member has pinned the key, so a new one would shut them all out. */
    private static void requireTlsKeyIfFounded(Path directory) {
        Path key = directory.resolve("tls.pem");
        if (Files.exists(directory.resolve(Vault.DATABASE_FILE)) && Files.notExists(key)) {
            throw new Failure(
                    ErrorCode.LOCAL, "the bank's TLS key " + key + " is missing", "Restore it from a backup.");
        }
    }

    /** The file that holds the first admin's invite. Each start writes a new one, until an admin has joined. */
    public static Path adminInvite(Path directory) {
        return directory.resolve("admin.invite");
    }
}
