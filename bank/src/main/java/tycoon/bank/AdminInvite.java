package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.market.Credits;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.NewInvite;
import tycoon.protocol.bank.Invite;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.PrivateFiles;
import tycoon.security.VerifyingKey;

/** The first admin's invite, which nobody could ask for, and which so goes to whoever can read the bank's files. */
final class AdminInvite {
    private static final Logger LOG = LoggerFactory.getLogger(AdminInvite.class);
    private static final Name ADMIN = new Name("admin");

    private final Path file;

    AdminInvite(Path file) {
        this.file = file;
    }

    /** Opens a new invite and writes it to the file, unless the market has an admin. */
    void offer(Writer writer, Endpoint bank, VerifyingKey bankKey, SecureRandom random) {
        Bytes secret = Bytes.random(Invite.SECRET_BYTES, random);
        NewInvite terms =
                new NewInvite(ADMIN, Role.ADMIN, Credits.ZERO, NewInvite.DEFAULT_LIFETIME, Digest.of(secret.toArray()));
        if (!openUnlessAdminJoined(writer, terms)) {
            withdraw();
            return;
        }
        Invite invite = new Invite(bank, bankKey.fingerprint(), ADMIN, Role.ADMIN, secret);
        try {
            PrivateFiles.replace(file, (invite.encode() + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw Failure.ofFile("write", file, e);
        }
    }

    private static boolean openUnlessAdminJoined(Writer writer, NewInvite terms) {
        try {
            return writer.submit(transaction -> {
                        if (transaction.members().includeAdmin()) {
                            return false;
                        }
                        transaction.invite(terms);
                        return true;
                    })
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Failure failure ? failure : e;
        }
    }

    /** A file left behind opens nothing, so failing to remove it must not fail a join. */
    void withdraw() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.warn("Could not remove the used invite {}: {}", file, e.toString());
        }
    }
}
