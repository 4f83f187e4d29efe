package tycoon.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import tycoon.agent.Agent;
import tycoon.agent.HostSet;
import tycoon.bank.Bank;
import tycoon.cli.OnInterrupt;
import tycoon.market.Credits;
import tycoon.ops.ScratchDirectory;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.host.HostApi;
import tycoon.service.StateDirectory;

/** A throw-away market whose services are processes of {@code ./tycoon}, as they are shipped. It is taken down on Ctrl-C too. */
final class Rig implements AutoCloseable {
    static final SecureRandom RANDOM = new SecureRandom();
    static final Name HOST = new Name("host0");

    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(24_000 + 200 * (int) (ProcessHandle.current().pid() % 15));

    /** The first of ten. */
    final int port = NEXT_PORT.getAndAdd(10);

    private final ScratchDirectory scratch = ScratchDirectory.in(Path.of("/var/tmp"), "tycoon-bench");
    private final Deque<Runnable> undo = new ConcurrentLinkedDeque<>();
    private final OnInterrupt interrupt = new OnInterrupt(this::takeDown);
    private final Https https = new Https();

    final Shell admin = as("admin");

    Path path(String name) {
        return scratch.path().resolve(name);
    }

    Shell as(String user) {
        return new Shell(scratch.path(), Map.of("TYCOON_HOME", path(user).toString()));
    }

    void onClose(Runnable step) {
        undo.push(step);
    }

    /** A whole market, with real VMs. */
    void up(int hosts, String memory) {
        onClose(() -> admin.tycoon("down --dir", path("market")));
        admin.tycoon(
                "up --detach --disk 40G --memory " + memory + " --hosts " + hosts + " --port " + port + " --dir",
                path("market"));
    }

    /** Lets the admin fill the first host. */
    void allowAccounts(int accounts) {
        Path settings = path("market/host0/auctioneer.toml");
        try {
            Files.writeString(
                    settings,
                    Shell.read(settings)
                            .replaceFirst("(?m)^accounts_per_user = \\d+", "accounts_per_user = " + accounts));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        admin.tycoon("down --dir", path("market"));
        admin.tycoon("up --detach --dir", path("market"));
    }

    /** A bank alone, which the admin has joined. */
    void serveBank(String... options) {
        serve("bank", port, Map.of(), options);
        admin.tycoon("join", Shell.read(Bank.adminInvite(path("market/bank"))).strip());
    }

    void serveSls(Map<String, String> environment, String... options) {
        enrol("market/sls", new Name("sls"), Role.SLS);
        serve("sls", port + 1, environment, options);
    }

    private void serve(String kind, int at, Map<String, String> environment, String... options) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Shell.CHECKOUT.resolve("tycoon").toString(),
                                        "serve",
                                        kind,
                                        "--port",
                                        String.valueOf(at),
                                        "--dir",
                                        path("market/" + kind).toString()),
                                Stream.of(options))
                        .toList())
                .redirectError(path(kind + ".log").toFile());
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            onClose(() -> {
                process.destroy();
                process.onExit().join();
            });
            Shell.require(
                    process.inputReader(UTF_8).readLine() != null,
                    kind + " did not start: " + Shell.read(path(kind + ".log")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Has someone join with a profile. */
    Path enrol(String profile, Name name, Role role) {
        Identity.join(
                path(profile),
                bank().invite(
                                name,
                                role,
                                role == Role.USER ? Credits.of(100_000) : Credits.ZERO,
                                Duration.ofHours(1),
                                RANDOM),
                https,
                Clock.systemUTC(),
                RANDOM);
        return path(profile);
    }

    /** The admin's. */
    Caller caller() {
        return new Caller(Identity.load(path("admin")).orElseThrow(), https, Clock.systemUTC(), RANDOM);
    }

    BankClient bank() {
        return new BankClient(caller());
    }

    Agent agent() {
        return Agent.open(path("admin"), https, Clock.systemUTC(), RANDOM, notice -> {});
    }

    /** Opens an account of the admin's on the first host, with steady bids of a credit over an interval. */
    void open(String account, Duration interval) {
        Credits one = Credits.of(1);
        agent().createAccount(
                        HostSet.of(HOST),
                        new Name(account),
                        new HostApi.OpeningBids(one, one, one, interval, true),
                        List.of())
                .get(0)
                .get();
    }

    String ssh(String account, String script) {
        return admin.tycoon("ssh " + HOST + " --account " + account + " --", script);
    }

    Footprint footprint(String service) {
        return new Footprint(StateDirectory.holder(path("market/" + service)).orElseThrow(), admin);
    }

    private synchronized void takeDown() {
        for (Runnable step = undo.poll(); step != null; step = undo.poll()) {
            step.run();
        }
        scratch.close();
    }

    @Override
    public void close() {
        interrupt.close();
        takeDown();
    }
}
