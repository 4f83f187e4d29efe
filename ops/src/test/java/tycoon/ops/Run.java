package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import tycoon.protocol.json.Json;

/** A program that has been started. Its output goes to files, so that nothing it leaves running can hold a test up. */
final class Run {
    static final Duration PATIENCE = Duration.ofMinutes(4);

    /** How a program ended. */
    record Result(List<String> command, int status, String out, String err) {
        /** Its output, if it succeeded. */
        String ok() {
            assertThat(status).as("%s", this).isZero();
            return out.strip();
        }

        <T> T json(Class<T> type) {
            return Json.read(ok().getBytes(UTF_8), type);
        }

        /** Checks that it ended with a clear refusal and no result. */
        void refused(int expected, String... words) {
            assertThat(status).as("%s", this).isEqualTo(expected);
            assertThat(out).as("%s", this).isEmpty();
            assertThat(err).contains(words).doesNotContain("Exception", "\tat ", "\u001b");
        }
    }

    final Process process;

    private final List<String> command;
    private final Path out;
    private final Path err;

    Run(Path scratch, Map<String, String> environment, List<String> command) {
        try {
            this.command = command;
            this.out = Files.createTempFile(scratch, "out", "");
            this.err = Files.createTempFile(scratch, "err", "");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(scratch.toFile())
                    .redirectInput(new File("/dev/null"))
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("SUDO_") || name.startsWith("TYCOON_"));
            // A test's services end before the optimising compiler has repaid its CPU.
            builder.environment().put("TYCOON_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
            // Tests look for phrases, which folding would break.
            builder.environment().put("COLUMNS", "100000");
            builder.environment().putAll(environment);
            this.process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String soFar() {
        return read(out) + read(err);
    }

    Result end() {
        process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
        if (process.isAlive()) {
            process.destroyForcibly();
            fail("%s did not end: %s", command, soFar());
        }
        return new Result(command, process.exitValue(), read(out), read(err));
    }

    static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
