package tycoon.broker;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jdbi.v3.core.Jdbi;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.agent.Agent;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.security.TlsKey;
import tycoon.service.Announcer;
import tycoon.service.Authenticator;
import tycoon.service.Daemons;
import tycoon.service.Listen;
import tycoon.service.Membership;
import tycoon.service.Parts;
import tycoon.service.PostgresUrl;
import tycoon.service.Server;
import tycoon.service.Service;
import tycoon.service.StateDirectory;
import tycoon.service.Storage;
import tycoon.service.Subscription;

/** Starts a broker. */
public final class Broker {
    private static final Logger LOG = LoggerFactory.getLogger(Broker.class);
    private static final Duration CALL_PATIENCE = Duration.ofSeconds(10);
    private static final int DESK_THREADS = 16;
    private static final int MAX_WAITING = 1000;

    /**
     * Where a broker keeps its state.
     *
     * @param directory this process's own
     * @param standbyFor the directory of another broker, whose identity, database and files this one uses
     * @param database absent for the one that was used before, or else for SQLite
     */
    public record Home(Path directory, Optional<Path> standbyFor, Optional<PostgresUrl> database) {
        public Path shared() {
            return standbyFor.orElse(directory);
        }
    }

    /** A broker that serves, or that does not listen until it takes over. */
    public record Started(Service service, boolean standsBy) {}

    private final Path home;
    private final Jdbi database;
    private final BrokerLimits limits;
    private final Clock clock;
    private final SecureRandom random;

    private Broker(Path home, Jdbi database, BrokerLimits limits, Clock clock, SecureRandom random) {
        this.home = home;
        this.database = database;
        this.limits = limits;
        this.clock = clock;
        this.random = random;
    }

    /**
     * Serves as the identity that has joined in a directory, and tells the bank where. Closing the service leaves its
     * jobs' tasks running, to be adopted by the next one.
     */
    public static Service start(Path directory, Listen listen, BrokerLimits limits, Clock clock, SecureRandom random) {
        return start(new Home(directory, Optional.empty(), Optional.empty()), listen, limits, clock, random)
                .service();
    }

    /** The same, with a choice of database. On PostgreSQL it stands by whenever another is in charge. */
    public static Started start(Home home, Listen listen, BrokerLimits limits, Clock clock, SecureRandom random) {
        Identity identity = Membership.in(home.shared(), Role.BROKER);
        AtomicBoolean standsBy = new AtomicBoolean();
        Service service = Parts.assemble(parts -> {
            StateDirectory state = parts.add(StateDirectory.take(home.directory()));
            Path shared = home.standbyFor().orElse(state.path());
            Storage storage = Storage.of(shared, Broker.class, home.database());
            if (home.standbyFor().isPresent() && !storage.isShared()) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        "the broker in " + shared + " is not on PostgreSQL, which a standby needs",
                        "Stop it, and run 'tycoon admin move-database'.");
            }
            TlsKey key = StateDirectory.tlsKey(shared, random);
            Server server = parts.add(Server.listen(listen, key));
            Endpoint own = server.endpoint();
            Broker broker = new Broker(shared, Succession.open(storage, identity), limits, clock, random);
            if (!storage.isShared()) {
                return broker.serve(parts, server, Fence.NONE, () -> own, Optional.empty());
            }
            // The port has proved free. A standby leaves it shut, which sends callers on at once.
            server.close();
            Listen port = listen.onPort(own.port());
            Tenure tenure = parts.add(new Tenure(broker.database, own, clock));
            Watch watch = parts.add(new Watch(
                    tenure,
                    fence -> Parts.assemble(term -> broker.serve(
                            term,
                            term.add(Server.listen(port, key)),
                            fence,
                            tenure::everyone,
                            Optional.of(state.path() + " at " + own.authority())))));
            standsBy.set(!watch.start());
            return own;
        });
        return new Started(service, standsBy.get());
    }

    /** Moves a stopped broker's data from SQLite to PostgreSQL, and returns how many rows there are. */
    public static long moveDatabase(Path directory, PostgresUrl url) {
        return new Storage(directory, Broker.class, Optional.of(url)).moveIn(Succession::isInUse);
    }

    /** The process has a name if it shares its data with others. */
    private Endpoint serve(
            Parts parts, Server server, Fence fence, Supplier<Endpoint> addresses, Optional<String> process) {
        Identity identity = Membership.in(home, Role.BROKER);
        Store store = parts.add(new Store(database, fence, clock));
        JobFiles files = new JobFiles(home.resolve("jobs"));
        process.ifPresent(name -> Succession.takeFiles(store, files, name));
        files.eraseSnapshots();
        parts.add(new Gauges(store, server.vitals()));
        parts.add(Subscription.start(identity, clock, random));
        Transport https = new Https(CALL_PATIENCE);
        Transport transport = (peer, path, body) -> {
            fence.check();
            return https.post(peer, path, body);
        };
        BankClient bank = new BankClient(new Caller(identity, transport, clock, random));
        Cluster cluster = new AgentCluster(Agent.open(home, transport, clock, random, LOG::warn));
        Means means = new Means(store, bank, cluster, files, parts.add(new Links()), limits, random);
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
        parts.add(new Announcer(addresses, bank::announceBroker)).announce();
        return server.endpoint();
    }
}
