package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.market.Credits;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.NewInvite;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.Invite;
import tycoon.security.Bytes;
import tycoon.security.PrivateFiles;
import tycoon.security.VerifyingKey;

/** The invite of the first admin or of one who has lost their key, which nobody could ask for, and which so goes to whoever can read the bank's files. */
final class AdminInvite {
    private static final Logger LOG = LoggerFactory.getLogger(AdminInvite.class);
    private static final Name ADMIN = new Name("admin");

    private final Path file;

    AdminInvite(Path file) {
        this.file = file;
    }

    /** Opens a new invite and writes it to the file, unless the market has an admin and none is lost. */
    void offer(Writer writer, Optional<Name> lost, Endpoint bank, VerifyingKey bankKey, SecureRandom random) {
        Invite invite = new Invite(
                bank,
                bankKey.fingerprint(),
                lost.orElse(ADMIN),
                Role.ADMIN,
                Bytes.random(Invite.SECRET_BYTES, random),
                lost.map(name -> true));
        if (!open(writer, invite)) {
            withdraw();
            return;
        }
        try {
            PrivateFiles.replace(file, (invite.encode() + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw Failure.ofFile("write", file, e);
        }
    }

    private static boolean open(Writer writer, Invite invite) {
        try {
            return writer.submit(transaction -> {
                        Members members = new Members(transaction.sql());
                        if (invite.replaces().isPresent()) {
                            if (members.standing(invite.name())
                                    .filter(standing -> standing.role() == Role.ADMIN)
                                    .isEmpty()) {
                                throw new Failure(
                                        ErrorCode.NOT_FOUND,
                                        "this market has no admin named " + invite.name(),
                                        "Check the name; the first is 'admin'.");
                            }
                            transaction
                                    .admissions()
                                    .inviteAgain(new CustodyApi.Replacement(
                                            invite.name(), NewInvite.DEFAULT_LIFETIME, invite.secretHash()));
                        } else if (members.includeAdmin()) {
                            return false;
                        } else {
                            transaction
                                    .admissions()
                                    .invite(new NewInvite(
                                            ADMIN,
                                            Role.ADMIN,
                                            Credits.ZERO,
                                            NewInvite.DEFAULT_LIFETIME,
                                            invite.secretHash()));
                        }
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
