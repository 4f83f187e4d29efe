package tycoon.bank;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jdbi.v3.core.Jdbi;
import tycoon.ops.proof.Incarnation;
import tycoon.protocol.Endpoint;
import tycoon.protocol.TypedText;
import tycoon.protocol.bank.Charter;
import tycoon.protocol.bank.Invite;
import tycoon.security.SigningKey;
import tycoon.service.Database;
import tycoon.service.Routes;
import tycoon.service.SimulatedEdge;

/** The real bank without its server and timer. Its writer and reader keep their threads, and are given one thing at a time. */
public final class SimulatedBank implements Incarnation {
    private final Counter counter;
    private final Seal seal;
    private final Endpoint endpoint;
    private final Path inviteFile;
    private final Routes routes;

    public SimulatedBank(Jdbi database, SigningKey key, Endpoint endpoint, Path directory, Clock clock) {
        this.seal = sealOf(key);
        this.counter = new Counter(new Writer(database, seal, clock), new Reader(database));
        this.endpoint = endpoint;
        this.inviteFile = Bank.adminInvite(directory);
        this.routes = Bank.routes(new Vault(database, seal), counter, endpoint, new AdminInvite(inviteFile), clock);
    }

    private static Seal sealOf(SigningKey key) {
        return new Seal(key, Charter.founding(key.verifyingKey()));
    }

    public static void found(Jdbi database, SigningKey key, Clock clock) {
        database.useTransaction(sql -> new Notices(sql).proclaim(sealOf(key), clock.instant()));
    }

    /** The first fault that the bank's own audit finds. */
    public static Optional<String> audit(Jdbi database, SigningKey key) {
        return Database.snapshot(database, new Audit(sealOf(key).charter(), Instant.EPOCH)::run)
                .fault();
    }

    public Invite inviteAdmin(SecureRandom random) {
        new AdminInvite(inviteFile)
                .offer(
                        counter.writer(),
                        Optional.empty(),
                        endpoint,
                        seal.charter().firstKey(),
                        random);
        return Invite.parse(TypedText.read(inviteFile));
    }

    @Override
    public CompletableFuture<byte[]> take(String path, byte[] request) {
        CompletableFuture<byte[]> answer = SimulatedEdge.take(routes, path, request);
        answer.handle((bytes, thrown) -> true).join();
        return answer;
    }

    @Override
    public void tick() {
        Bank.keepTime(counter.writer());
    }

    @Override
    public void discard() {
        try {
            counter.writer().close();
            counter.reader().close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
