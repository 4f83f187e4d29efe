package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobPaths;
import tycoon.protocol.broker.JobSpec;

/**
 * Reads one archive of a job's outputs into a directory of numbered files. The job chose every name in it, so none is
 * used as a path here.
 */
final class Unpacker {
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final int OWNER_EXECUTE = 0100;
    private static final Pattern NAME =
            Pattern.compile("(?:\\./)?([0-9]{1,9})(?:/|/(stdout|stderr)|/files(?:/+(.*))?)?", Pattern.DOTALL);

    private final Path scratch;
    private final JobId job;
    private final JobSpec.Results results;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final List<Output> outputs = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Map<String, String> logs = new HashMap<>();
    private final Map<String, String> filesByEntry = new HashMap<>();
    private long bytes;

    Unpacker(Path scratch, JobId job, JobSpec.Results results) {
        this.scratch = scratch;
        this.job = job;
        this.results = results;
    }

    List<Output> outputs() {
        return outputs;
    }

    List<String> leftOut() {
        return leftOut;
    }

    long bytes() {
        return bytes;
    }

    /** Reads to the very end, since only there does a stream show that it was cut short. */
    Unpacker read(InputStream stream) throws IOException {
        InputStream buffered = new BufferedInputStream(stream, BUFFER_BYTES);
        TarArchiveInputStream tar = new TarArchiveInputStream(buffered, UTF_8.name());
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            Matcher name = NAME.matcher(entry.getName());
            if (!name.matches()) {
                leftOut.add(entry.getName() + " belongs to no task");
            } else if (name.group(2) != null) {
                log(Integer.parseInt(name.group(1)), name.group(2).equals("stdout"), tar);
            } else if (name.group(3) != null && !name.group(3).isEmpty()) {
                output(Integer.parseInt(name.group(1)), name.group(3), entry, tar);
            }
        }
        buffered.transferTo(OutputStream.nullOutputStream());
        return this;
    }

    private void log(int task, boolean isStdout, InputStream content) throws IOException {
        String path = (isStdout
                        ? results.stdout().orElse("logs/{task}.out")
                        : results.stderr().orElse("logs/{task}.err"))
                .replace("{job}", job.toString())
                .replace("{task}", Integer.toString(task));
        append(content, logs.computeIfAbsent(path, first -> add(task, first, Output.Kind.LOG)));
    }

    private void output(int task, String name, TarArchiveEntry entry, InputStream content) throws IOException {
        String path;
        try {
            path = JobPaths.requireInside(name);
        } catch (IllegalArgumentException e) {
            leftOut.add(name + " of task " + task + " is no path inside the directory");
            return;
        }
        if (path.equals(".")) {
            return;
        } else if (entry.isSymbolicLink()) {
            outputs.add(new Output(task, path, Output.Kind.LINK, entry.getLinkName()));
        } else if (entry.isCharacterDevice() || entry.isBlockDevice() || entry.isFIFO()) {
            leftOut.add(path + " of task " + task + " is a device or a pipe");
        } else if (entry.isDirectory()) {
            outputs.add(new Output(task, path, Output.Kind.DIRECTORY, ""));
        } else if (!entry.isLink()) {
            file(task, path, entry, content);
        } else if (filesByEntry.containsKey(entry.getLinkName())) {
            Path original = scratch.resolve(filesByEntry.get(entry.getLinkName()));
            try (InputStream copy = FileStep.run("read", original, () -> Files.newInputStream(original))) {
                file(task, path, entry, copy);
            }
        } else {
            leftOut.add(path + " of task " + task + " is a hard link to something that is no output");
        }
    }

    /** Of a file's mode, only whether it can be run is kept. */
    private void file(int task, String path, TarArchiveEntry entry, InputStream content) throws IOException {
        String number = add(task, path, Output.Kind.FILE);
        append(content, number);
        filesByEntry.put(entry.getName(), number);
        Path file = scratch.resolve(number);
        if ((entry.getMode() & OWNER_EXECUTE) != 0) {
            file.toFile().setExecutable(true, false);
        }
        FileStep.run("write", file, () -> Files.setLastModifiedTime(file, entry.getLastModifiedTime()));
    }

    private String add(int task, String path, Output.Kind kind) {
        String number = Integer.toString(outputs.size());
        outputs.add(new Output(task, path, kind, number));
        return number;
    }

    private void append(InputStream content, String number) throws IOException {
        Path file = scratch.resolve(number);
        try (OutputStream out = FileStep.run(
                "write",
                file,
                () -> Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND))) {
            for (int length = content.read(buffer); length >= 0; length = content.read(buffer)) {
                try {
                    out.write(buffer, 0, length);
                } catch (IOException e) {
                    throw Failure.ofFile("write", file, e);
                }
                bytes += length;
            }
        }
    }
}
