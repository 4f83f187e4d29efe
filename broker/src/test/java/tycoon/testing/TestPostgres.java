package tycoon.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** A private PostgreSQL, run by {@code ops/test-postgres}. It ends with this process, however that ends. */
public final class TestPostgres implements AutoCloseable {
    private final String password = UUID.randomUUID().toString();
    private final AtomicInteger schemas = new AtomicInteger();
    private final int port;
    private final Process script;
    private final BufferedReader answers;

    public TestPostgres() {
        this("");
    }

    /** On a file system of its own, with a size such as 80M. */
    public TestPostgres(String size) {
        assumeTrue(
                Boolean.getBoolean("tycoon.skipNone") || Files.exists(Path.of("/usr/lib/postgresql")),
                "PostgreSQL is not installed: run 'sudo ops/packages test'");
        try {
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
            ProcessBuilder builder = new ProcessBuilder(
                            System.getProperty("tycoon.checkout") + "/ops/test-postgres", String.valueOf(port), size)
                    .redirectErrorStream(true);
            builder.environment().put("PGPASSWORD", password);
            script = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        answers = script.inputReader(UTF_8);
        awaitAnswer();
    }

    public String password() {
        return password;
    }

    public String url() {
        return "postgresql://tycoon:" + password + "@127.0.0.1:" + port + "/postgres";
    }

    /** The URL of a schema that nothing has used. */
    public String newUrl() {
        return url() + "?currentSchema=test" + schemas.incrementAndGet();
    }

    /** Returns when the script has carried out one of its commands. */
    public void order(String command) {
        new PrintStream(script.getOutputStream(), true, UTF_8).println(command);
        awaitAnswer();
    }

    private void awaitAnswer() {
        StringBuilder said = new StringBuilder();
        if (answers.lines().peek(line -> said.append(line).append('\n')).noneMatch("ok"::equals)) {
            throw new IllegalStateException("the test's PostgreSQL failed: " + said);
        }
    }

    @Override
    public void close() {
        new PrintStream(script.getOutputStream(), true, UTF_8).close();
        script.onExit().join();
    }
}
