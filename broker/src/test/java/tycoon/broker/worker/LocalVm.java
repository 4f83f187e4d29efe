package tycoon.broker.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import tycoon.protocol.Name;
import tycoon.protocol.ShellWords;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/** A directory and this machine's shell, in the place of a VM. It mounts nothing. */
final class LocalVm implements AutoCloseable {
    final Path root;
    final List<Process> logins = new CopyOnWriteArrayList<>();
    final Map<String, String> environment = new HashMap<>();

    LocalVm(Path root) {
        this.root = root;
        environment.put("GATES", root.toString());
    }

    static JobSpec job(JobSpec.Program program, JobSpec.Results results) {
        return new JobSpec(
                Optional.empty(), program, Optional.empty(), Optional.empty(), Optional.of(results), Optional.empty());
    }

    /** A script in which {@code $i} is the task's index, and {@code gate NAME} waits for {@link #openGate}. */
    static JobSpec script(String text, String... outputs) {
        String script = "i=$TYCOON_TASK_INDEX; gate() { until [ -e \"$GATES/$1\" ]; do sleep 0.02; done; }\n" + text;
        return job(
                new JobSpec.Program(List.of(), Optional.of(script), Optional.empty(), Optional.empty(), List.of()),
                new JobSpec.Results(List.of(outputs), Optional.empty(), Optional.empty(), false));
    }

    /** Attempts whose index is their number. */
    static List<Worker.Assignment> tasks(int... numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number -> new Worker.Assignment(number, number))
                .toList();
    }

    void openGate(String name) throws IOException {
        Files.writeString(root.resolve(name), "");
    }

    Worker link() throws IOException {
        return ShellWorker.open(this::begin, new Scripts(root + "/the state", root + "/the run", false));
    }

    Process begin(String line) {
        try {
            // As at a login, whatever signals the tests were started ignoring.
            ProcessBuilder builder =
                    new ProcessBuilder("env", "--default-signal", "/bin/sh", "-c", line).directory(root.toFile());
            builder.environment().putAll(environment);
            Process login = builder.start();
            logins.add(login);
            return login;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A link on which the set-up step has ended, with inputs given as names and contents in turn. */
    Worker prepared(JobSpec spec, String... inputs) throws IOException {
        Path archive = root.resolve("inputs.tar");
        try (var out = new TarArchiveOutputStream(Files.newOutputStream(archive))) {
            for (int i = 0; i < inputs.length; i += 2) {
                TarArchiveEntry entry = new TarArchiveEntry(inputs[i]);
                entry.setSize(inputs[i + 1].length());
                entry.setModTime(1_000_000_000_000L);
                out.putArchiveEntry(entry);
                out.write(inputs[i + 1].getBytes(UTF_8));
                out.closeArchiveEntry();
            }
        }
        Worker worker = link();
        worker.prepare(
                new JobId(7), new Name("host0"), spec, inputs.length == 0 ? Optional.empty() : Optional.of(archive));
        ended(worker, Worker.SETUP);
        return worker;
    }

    static Worker.Report until(Worker worker, Predicate<Worker.Report> condition) throws IOException {
        long began = System.nanoTime();
        while (true) {
            Worker.Report report = worker.await(Duration.ofMillis(30));
            if (condition.test(report)) {
                return report;
            }
            assertThat(Duration.ofNanos(System.nanoTime() - began))
                    .as("%s", report)
                    .isLessThan(Duration.ofSeconds(30));
        }
    }

    static Worker.Ended ended(Worker worker, long attempt) throws IOException {
        Predicate<Worker.Ended> isIt = ended -> ended.attempt() == attempt;
        return until(worker, report -> report.ended().stream().anyMatch(isIt)).ended().stream()
                .filter(isIt)
                .findFirst()
                .orElseThrow();
    }

    /** Gathers logs as "1 STDOUT" and outputs as "1/path". */
    static Worker.Collector into(Map<String, String> parts) {
        return (attempt, part, content) -> {
            if (part != Worker.Part.OUTPUTS) {
                parts.put(attempt + " " + part, new String(content.readAllBytes(), UTF_8));
                return;
            }
            try (var archive = new TarArchiveInputStream(content, "UTF-8")) {
                for (var entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                    String text = entry.isSymbolicLink()
                            ? "-> " + entry.getLinkName()
                            : new String(archive.readAllBytes(), UTF_8);
                    assertThat(parts.put(attempt + "/" + entry.getName(), text)).isNull();
                }
            }
        };
    }

    static Map<String, String> collected(Worker worker, Long... attempts) throws IOException {
        for (long attempt : attempts) {
            ended(worker, attempt);
        }
        Map<String, String> parts = new TreeMap<>();
        worker.collect(List.of(attempts), into(parts));
        return parts;
    }

    /** Ends every process and loses what was in memory. */
    void reboot() throws IOException {
        close();
        Path run = root.resolve("the run");
        Files.move(run, Files.createTempDirectory(root, "lost").resolve("run"));
    }

    @Override
    public void close() throws IOException {
        logins.forEach(login -> login.destroyForcibly().onExit().join());
        Path slots = root.resolve("the run/slot");
        if (Files.exists(slots)) {
            try (Stream<Path> files = Files.list(slots)) {
                for (Path file : files.toList()) {
                    String pid = Files.readString(file).strip();
                    String line = "[ /proc/" + pid + "/fd/9 -ef " + ShellWords.quote(file.toString())
                            + " ] && kill -s KILL -- -" + pid;
                    new ProcessBuilder("/bin/sh", "-c", line).start().onExit().join();
                }
            }
        }
    }
}
