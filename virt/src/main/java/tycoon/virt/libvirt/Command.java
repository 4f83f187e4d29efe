package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs one of the system's programs to its end, with no shell and none of the caller's environment. */
final class Command {
    private static final List<String> SEARCH_PATH = List.of("/usr/sbin", "/usr/bin", "/sbin", "/bin");
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private Command() {}

    static Optional<Path> find(Path root, String program) {
        return SEARCH_PATH.stream()
                .map(directory -> root.resolve(directory.substring(1)).resolve(program))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    static ProcessBuilder prepare(String program, Object... arguments) throws IOException {
        List<String> words = new ArrayList<>();
        words.add(find(Path.of("/"), program)
                .orElseThrow(() -> new IOException(program + " is not installed"))
                .toString());
        Arrays.stream(arguments).map(String::valueOf).forEach(words::add);
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(new File("/"))
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().put("PATH", String.join(":", SEARCH_PATH));
        return builder;
    }

    /** Only for programs that say little: their output waits in the pipe until they end. */
    static void run(String program, Object... arguments) throws IOException {
        Process process = prepare(program, arguments).start();
        try (InputStream output = process.getInputStream()) {
            if (!process.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
                throw new IOException(program + " did not finish in " + TIMEOUT.toSeconds() + " s");
            }
            if (process.exitValue() != 0) {
                throw new IOException(program + " failed: "
                        + new String(output.readAllBytes(), UTF_8).strip().replaceAll("\\s*\n\\s*", " "));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while " + program + " ran", e);
        } finally {
            process.destroyForcibly();
        }
    }
}
