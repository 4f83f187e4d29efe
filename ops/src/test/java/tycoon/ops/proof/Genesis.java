package tycoon.ops.proof;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.IOSupplier;
import org.jdbi.v3.core.Jdbi;
import tycoon.auctioneer.Auctioneer;
import tycoon.bank.Bank;
import tycoon.bank.SimulatedBank;
import tycoon.broker.Broker;
import tycoon.market.Credits;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.security.Digest;
import tycoon.security.SigningKey;
import tycoon.service.Database;

/** The market that every seed starts from. It is founded once, by the real invites and joins. */
final class Genesis implements AutoCloseable {
    static final Name ADMIN = new Name("admin");
    static final Name LEAD = new Name("alice");
    static final Name CAPPED = new Name("bob");
    static final Name PROJECT = new Name("lab");
    static final Name BROKER = new Name("broker");
    static final Name SLS = new Name("sls");
    static final List<Name> USERS = List.of(LEAD, CAPPED);
    static final List<Name> PEOPLE = List.of(ADMIN, LEAD, CAPPED);
    static final List<Name> HOSTS = List.of(new Name("host0"), new Name("host1"));
    static final Credits CAP = Credits.of(25);
    /** Services are told apart by name, and nothing listens here. */
    static final Endpoint NOWHERE = new Endpoint("nowhere.invalid", 1, Digest.ZERO);

    static {
        // Services warn of every fault that is injected. The trace takes the place of their logs.
        System.setProperty("tycoon.log", "off");
    }

    final SigningKey bankKey;
    private final Path directory = scratch();
    private final Map<Name, Disk> disks = new TreeMap<>();
    private final Map<Name, byte[]> images = new TreeMap<>();

    Genesis() {
        SecureRandom random = new World(-1).random;
        Clock clock = Clock.fixed(World.START.minus(Duration.ofDays(1)), ZoneOffset.UTC);
        bankKey = SigningKey.ed25519(random);
        migrate(List.of(Name.BANK), Bank.class);
        migrate(HOSTS, Auctioneer.class);
        migrate(List.of(BROKER), Broker.class);
        Jdbi ledger = requireNonNull(disks.get(Name.BANK)).database;
        SimulatedBank.found(ledger, bankKey, clock);
        SimulatedBank bank = new SimulatedBank(ledger, bankKey, NOWHERE, directory, clock);
        try {
            populate(
                    bank.inviteAdmin(random),
                    (peer, path, body) -> bank.take(path, body).join(),
                    clock,
                    random);
        } finally {
            bank.discard();
        }
        disks.forEach((name, disk) -> images.put(name, disk.image()));
    }

    private void migrate(List<Name> names, Class<?> service) {
        Path file = directory.resolve(service.getSimpleName() + ".db");
        // A database in memory cannot have a write-ahead log.
        Database.open(file, service)
                .useHandle(sql -> sql.select("PRAGMA journal_mode = DELETE")
                        .mapTo(String.class)
                        .one());
        for (Name name : names) {
            disks.computeIfAbsent(name, key -> new Disk()).restore(io(() -> Files.readAllBytes(file)));
        }
    }

    private void populate(Invite first, Transport bank, Clock clock, SecureRandom random) {
        Function<Invite, BankClient> join = invite -> new BankClient(new Caller(
                Identity.join(directory.resolve("first").resolve(invite.name().text()), invite, bank, clock, random),
                bank,
                clock,
                random));
        BankClient admin = join.apply(first);
        Duration hour = Duration.ofHours(1);
        USERS.forEach(user -> join.apply(admin.invite(user, Role.USER, Credits.of(100), hour, random))
                .balance());
        HOSTS.forEach(host -> join.apply(admin.invite(host, Role.HOST, Credits.ZERO, hour, random))
                .balance());
        join.apply(admin.invite(SLS, Role.SLS, Credits.ZERO, hour, random)).announceSls(NOWHERE);
        join.apply(admin.invite(BROKER, Role.BROKER, Credits.ZERO, hour, random))
                .announceBroker(NOWHERE);
        admin.call(EconomyApi.SET_PROJECT, new EconomyApi.Leadership(PROJECT, LEAD));
        admin.call(EconomyApi.ADD_MEMBER, new EconomyApi.Seat(PROJECT, CAPPED, Optional.of(CAP)));
        admin.grant(RequestId.random(random), new BankApi.Payment(PROJECT, Credits.of(100), Optional.empty()));
    }

    /** Puts every disk and every profile back as it was, and returns the directory that holds the profiles. */
    Path reset() {
        disks.forEach((name, disk) -> disk.restore(requireNonNull(images.get(name))));
        Path profiles = directory.resolve("run");
        return io(() -> {
            if (Files.exists(profiles)) {
                PathUtils.deleteDirectory(profiles);
            }
            PathUtils.copyDirectory(directory.resolve("first"), profiles);
            return profiles;
        });
    }

    Disk disk(Name service) {
        return requireNonNull(disks.get(service));
    }

    /** In memory if the machine allows, since profiles are synced to disk at every change. */
    private static Path scratch() {
        Path memory = Path.of("/dev/shm");
        return io(() -> Files.isWritable(memory)
                ? Files.createTempDirectory(memory, "tycoon-proof")
                : Files.createTempDirectory("tycoon-proof"));
    }

    private static <T> T io(IOSupplier<T> work) {
        return work.asSupplier().get();
    }

    @Override
    public void close() {
        disks.values().forEach(Disk::close);
        io(() -> PathUtils.deleteDirectory(directory));
    }
}
