package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.security.PrivateFiles;
import tycoon.service.StateDirectory;

/** One service of a market on this machine, as a process of its own. */
record LocalService(ServiceKind kind, Name name, Path directory, int port) {
    private static final Duration TO_START = Duration.ofMinutes(2);
    private static final Duration TO_STOP = Duration.ofSeconds(20);
    private static final int LAST_WORDS = 6;

    Path log() {
        return directory.resolve("service.log");
    }

    boolean isRunning() {
        return StateDirectory.holder(directory).isPresent();
    }

    void requireFreePort(String remedy) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            probe.setReuseAddress(true);
        } catch (IOException e) {
            throw new Failure(ErrorCode.LOCAL, "port " + port + ", which " + name + " needs, is in use", remedy);
        }
    }

    /** Starts it unless it runs, and returns when it is ready. */
    void start() {
        if (isRunning()) {
            return;
        }
        try {
            PrivateFiles.directory(directory);
            long logged = Files.exists(log()) ? Files.size(log()) : 0;
            Process process = Launcher.detached(
                            "serve", kind.toString(), "--dir", directory.toString(), "--port", String.valueOf(port))
                    .redirectError(ProcessBuilder.Redirect.appendTo(log().toFile()))
                    .start();
            CompletableFuture<Boolean> ready =
                    new CompletableFuture<Boolean>().orTimeout(TO_START.toSeconds(), TimeUnit.SECONDS);
            CompletableFuture<Boolean> unused =
                    ready.exceptionally(late -> process.toHandle().destroyForcibly());
            try (BufferedReader output = process.inputReader(UTF_8)) {
                boolean started = output.readLine() != null;
                ready.complete(started);
                if (!started) {
                    throw new Failure(
                            ErrorCode.LOCAL,
                            name + " did not start: " + loggedSince(logged),
                            "Its log is " + log() + ".");
                }
            }
        } catch (IOException e) {
            throw Failure.ofFile("start a service in", directory, e);
        }
    }

    private String loggedSince(long offset) throws IOException {
        try (InputStream input = Files.newInputStream(log())) {
            input.skipNBytes(offset);
            List<String> lines = new String(input.readAllBytes(), UTF_8)
                    .replaceAll("\n {4}", " ")
                    .lines()
                    .map(String::strip)
                    .toList();
            String last = String.join(". ", lines.subList(Math.max(0, lines.size() - LAST_WORDS), lines.size()));
            return last.isEmpty()
                    ? "it said nothing"
                    : last.replaceFirst("^.*tycoon: ", "").replaceFirst("\\.$", "");
        }
    }

    /** Asks whatever serves a directory to stop, and kills it if it does not. */
    static void stop(Path directory) {
        StateDirectory.holder(directory).ifPresent(process -> {
            if (!process.destroy() && process.isAlive()) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        "the service in " + directory + " is not yours to stop",
                        "Run this with sudo.");
            }
            if (!isFreeWithin(directory, TO_STOP)) {
                process.destroyForcibly();
            }
            // The process is no child of this one, so its end can only be polled for.
            if (!Waiting.until(() -> !isAlive(process), TO_STOP)) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        "process " + process.pid() + " in " + directory + " will not end",
                        "Look at it with ps, and run this again.");
            }
        });
    }

    private static boolean isFreeWithin(Path directory, Duration time) {
        return Waiting.until(() -> StateDirectory.holder(directory).isEmpty(), time);
    }

    /** A process that has ended but that nobody has reaped has no command. */
    private static boolean isAlive(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
