package tycoon.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Runs programs, and fails if they do. */
record Shell(Path directory, Map<String, String> environment) {
    static final Path CHECKOUT = Path.of(System.getProperty("tycoon.checkout", "."));

    /** Returns its output. */
    String run(Object... command) {
        try {
            Path errors = Files.createTempFile(directory, "errors", "");
            ProcessBuilder builder = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .directory(directory.toFile())
                    .redirectInput(new File("/dev/null"))
                    .redirectError(errors.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(builder.command() + ": " + output + read(errors));
            }
            Files.delete(errors);
            return output.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs {@code ./tycoon} with the words of a line, and then any further arguments as they are. */
    String tycoon(String line, Object... more) {
        return run(Stream.of(Stream.of(CHECKOUT.resolve("tycoon")), Stream.of(line.split(" ")), Stream.of(more))
                .flatMap(words -> words)
                .toArray());
    }

    /** Runs one of the scripts in {@code peers}, and returns the figures that it prints. */
    List<Double> peer(String name, Object... arguments) {
        return run(Stream.concat(
                                Stream.of("bash", CHECKOUT.resolve("bench/peers/" + name + ".sh")),
                                Stream.of(arguments))
                        .toArray())
                .lines()
                .map(Double::valueOf)
                .toList();
    }

    List<Double> slurm(String what, int runs, int count) {
        return peer("slurm", directory.resolve("slurm-" + what + count), what, runs, count);
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void sleepUntil(long nanos) {
        while (nanos - System.nanoTime() > 0) {
            LockSupport.parkNanos(nanos - System.nanoTime());
        }
    }

    static void sleep(Duration time) {
        sleepUntil(System.nanoTime() + time.toNanos());
    }

    static void require(boolean right, String fault) {
        if (!right) {
            throw new IllegalStateException(fault);
        }
    }
}
