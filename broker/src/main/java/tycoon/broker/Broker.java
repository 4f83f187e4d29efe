package tycoon.broker;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jdbi.v3.core.Jdbi;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.agent.Agent;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.service.Announcer;
import tycoon.service.Authenticator;
import tycoon.service.Daemons;
import tycoon.service.Database;
import tycoon.service.Listen;
import tycoon.service.Membership;
import tycoon.service.Parts;
import tycoon.service.Server;
import tycoon.service.Service;
import tycoon.service.StateDirectory;
import tycoon.service.Subscription;

/** Starts a broker. */
public final class Broker {
    private static final Logger LOG = LoggerFactory.getLogger(Broker.class);
    private static final Duration CALL_PATIENCE = Duration.ofSeconds(10);
    private static final int DESK_THREADS = 16;
    private static final int MAX_WAITING = 1000;

    private Broker() {}

    /**
     * Serves as the identity that has joined in a directory, and tells the bank where. Closing the service leaves its
     * jobs' tasks running, to be adopted by the next one.
     */
    public static Service start(Path directory, Listen listen, BrokerLimits limits, Clock clock, SecureRandom random) {
        Identity identity = Membership.in(directory, Role.BROKER);
        return Parts.assemble(parts -> {
            StateDirectory state = parts.add(StateDirectory.take(directory));
            Server server = parts.add(Server.listen(listen, state.tlsKey(random)));
            Store store = parts.add(new Store(database(state.path()), clock));
            parts.add(Subscription.start(identity, clock, random));
            Transport transport = new Https(CALL_PATIENCE);
            BankClient bank = new BankClient(new Caller(identity, transport, clock, random));
            Cluster cluster = new AgentCluster(Agent.open(state.path(), transport, clock, random, LOG::warn));
            Means means = new Means(
                    store,
                    bank,
                    cluster,
                    new JobFiles(state.path().resolve("jobs")),
                    parts.add(new Links()),
                    limits,
                    random);
            means.files().eraseSnapshots();
            new Crew(means, parts.add(new ThreadedChores())).start();

            ExecutorService desk = new ThreadPoolExecutor(
                    DESK_THREADS,
                    DESK_THREADS,
                    0,
                    TimeUnit.SECONDS,
                    new LinkedBlockingQueue<>(MAX_WAITING),
                    Daemons.named("desk"));
            parts.add(desk::shutdown);
            // Added again so that it closes first, while the requests in hand can still be answered.
            parts.add(server)
                    .serve(new Desk(means, identity, desk)
                            .routes(new Authenticator(identity.name(), identity.trust(), clock)));
            parts.add(new Announcer(() -> bank.announceBroker(server.endpoint())))
                    .announce();
            return server.endpoint();
        });
    }

    /** A new database in place of a lost one would take used tokens again. */
    private static Jdbi database(Path directory) {
        Path file = directory.resolve("broker.db");
        if (Files.exists(directory.resolve("ssh")) && Files.notExists(file)) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "this broker has run jobs, and its database " + file + " is missing",
                    "Restore it, or join as a new broker in another directory.");
        }
        return Database.open(file, Broker.class);
    }
}
