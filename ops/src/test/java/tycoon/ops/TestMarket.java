package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import tycoon.agent.Agent;
import tycoon.market.Credits;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Invite;
import tycoon.service.StateDirectory;

/** A market that {@code ./tycoon up} starts, in a directory with an awkward name. */
final class TestMarket implements AutoCloseable {
    private static final int FORK =
            Integer.parseInt(System.getProperty("tycoon.fork", "fork1").substring("fork".length()));

    /** Tests that run at once have ranges of their own, and two builds on one machine seldom meet. */
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(
            7000 + 3000 * FORK + (int) (ProcessHandle.current().pid() % 20) * 100);

    final ScratchDirectory scratch = ScratchDirectory.in(Path.of("/var/tmp"), "tycoon test's ");
    final Path directory = scratch.path().resolve("market");
    final User admin = new User("admin", scratch.path());
    final int port = freePorts();

    private final AtomicInteger users = new AtomicInteger();

    static int freePorts() {
        while (true) {
            int first = NEXT_PORT.getAndAdd(10);
            try {
                new Layout(Layout.VERSION, first, 7)
                        .services(Path.of(""))
                        .forEach(service -> service.requireFreePort(""));
                return first;
            } catch (Failure taken) {
                assertThat(first).isLessThan(20_000);
            }
        }
    }

    TestMarket up(Object... options) {
        admin.tycoon(
                        "up --detach --port " + port + " --dir",
                        Stream.concat(Stream.of(directory), Stream.of(options)).toArray())
                .ok();
        return this;
    }

    /** Gives host0 512 MiB of memory and of disk and some settings, each as a line such as {@code market.charging = "usage"}, and restarts it. */
    Run.Result configure(String... settings) {
        Path file = directory.resolve("host0/auctioneer.toml");
        try {
            Files.writeString(
                    file,
                    "capacity.memory = \"512M\"\ncapacity.disk = \"512M\"\n" + String.join("\n", settings) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        LocalService.stop(file.getParent());
        return admin.tycoon("up --detach --dir", directory);
    }

    void down() {
        admin.tycoon("down --dir", directory).ok();
    }

    /** A new member with 1000 credits. */
    User newUser() {
        User user = new User("user" + users.incrementAndGet(), scratch.path());
        Invite invite =
                admin.agent().invite(new Name(user.name()), Role.USER, Credits.of(1000), Duration.ofMinutes(10));
        Agent.join(user.home(), invite, User.CONNECTIONS, Clock.systemUTC(), new SecureRandom(), notice -> {});
        return user;
    }

    /** A service, to be asked as the member that it is. */
    User member(String service) {
        return new User("market/" + service, scratch.path());
    }

    ProcessHandle process(String service) {
        return StateDirectory.holder(directory.resolve(service)).orElseThrow();
    }

    void kill(String service) {
        process(service).destroyForcibly();
        await().until(() -> StateDirectory.holder(directory.resolve(service)).isEmpty());
    }

    void signal(String service, String signal) {
        admin.run("kill", "-" + signal, process(service).pid()).ok();
    }

    @Override
    public void close() {
        if (Files.exists(directory.resolve("market.json"))) {
            down();
        }
        scratch.close();
    }
}
