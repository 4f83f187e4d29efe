package tycoon.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import tycoon.broker.worker.Worker;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.JobId;

/** Each job's inputs, logs and outputs, in a directory named for it. Safe for any thread. */
record JobFiles(Path directory) {
    private static final long MAX_SETUP_LOG_BYTES = 16L << 20;
    private static final int TAIL_BYTES = 200;

    private Path of(JobId job, String name) {
        return directory.resolve(job.toString()).resolve(name);
    }

    /** Takes in an archive of inputs, whole or not at all. */
    void receiveInputs(JobId job, InputStream archive, long limit) throws IOException {
        Path draft = of(job, "inputs.draft");
        try {
            if (write(draft, archive, limit) > limit) {
                throw new Failure(
                        ErrorCode.TOO_LARGE,
                        "the inputs are over the " + Sizes.format(limit) + " that this broker takes for one job",
                        "Send less, or let the set-up step download them.");
            }
            requireArchive(draft);
            place(draft, of(job, "inputs.tar"));
        } finally {
            Disk.use("erase", draft, () -> Files.deleteIfExists(draft));
        }
    }

    private static void requireArchive(Path file) {
        try (InputStream archive = Disk.read(file, 0, Long.MAX_VALUE)) {
            Archives.forEachEntry(archive, (entry, content) -> {});
        } catch (IOException | IllegalArgumentException e) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "the inputs are not a tar archive of a folder: " + e.getMessage(),
                    "Send one that is not compressed.");
        }
    }

    private static long write(Path file, InputStream content, long limit) throws IOException {
        try (FileChannel channel = Disk.open(file)) {
            long length = Disk.copy(content, file, channel.truncate(0), 0, limit);
            Disk.sync(file, channel, false);
            return length;
        }
    }

    private static void place(Path draft, Path file) {
        Disk.use("write", file, () -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
        Disk.syncName(file);
    }

    Optional<Path> inputs(JobId job) {
        return Optional.of(of(job, "inputs.tar")).filter(Files::exists);
    }

    void eraseInputs(JobId job) {
        inputs(job).ifPresent(file -> Disk.use("erase", file, () -> Files.deleteIfExists(file)));
    }

    /** Keeps the logs of a VM's set-up step in place of any others, unless those are of a failure and these are not. */
    void keepSetupLogs(JobId job, int vm, Worker worker, boolean failed) throws IOException {
        Map<Worker.Part, Path> drafts = new EnumMap<>(Worker.Part.class);
        for (Worker.Part log : List.of(Worker.Part.STDOUT, Worker.Part.STDERR)) {
            drafts.put(log, of(job, "setup-" + vm + "-" + log + ".draft"));
            write(requireNonNull(drafts.get(log)), InputStream.nullInputStream(), 0);
        }
        worker.collect(List.of(Worker.SETUP), (attempt, part, content) -> {
            if (drafts.containsKey(part)) {
                write(drafts.get(part), content, MAX_SETUP_LOG_BYTES);
            }
        });
        drafts.forEach((log, draft) -> place(draft, setupLog(job, log, failed)));
    }

    private Path setupLog(JobId job, Worker.Part log, boolean failed) {
        return of(job, (failed ? "setup-failed." : "setup.") + log.name().toLowerCase(Locale.ROOT));
    }

    /** Some bytes of the set-up step's log, from a VM where it failed if there is one. */
    byte[] readSetupLog(JobId job, Worker.Part log, long offset, int maxBytes) {
        return Stream.of(setupLog(job, log, true), setupLog(job, log, false))
                .filter(Files::exists)
                .findFirst()
                .map(file -> bytes(file, offset, maxBytes))
                .orElse(new byte[0]);
    }

    /** The last line that a set-up step that failed wrote to stderr. */
    Optional<String> lastSetupError(JobId job) {
        long size = setupLog(job, Worker.Part.STDERR, true).toFile().length();
        return new String(readSetupLog(job, Worker.Part.STDERR, Math.max(0, size - TAIL_BYTES), TAIL_BYTES), UTF_8)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .reduce((earlier, later) -> later);
    }

    /** The spool of a VM's results. */
    Spool spool(JobId job, int vm, long room) {
        return new Spool(spoolFile(job, vm), vm, room);
    }

    /** One below zero holds a snapshot, and lasts only as long as its download. */
    Path spoolFile(JobId job, int number) {
        return number < 0 ? snapshots().resolve(job + "-" + -number) : of(job, "results-" + number);
    }

    private Path snapshots() {
        return directory.resolve("snapshots");
    }

    InputStream open(JobId job, Result.Piece piece) {
        return Disk.read(spoolFile(job, piece.spool()), piece.offset(), piece.length());
    }

    byte[] read(JobId job, Result.Piece piece, long offset, int maxBytes) {
        return offset >= piece.length()
                ? new byte[0]
                : bytes(
                        spoolFile(job, piece.spool()),
                        piece.offset() + offset,
                        Math.min(maxBytes, piece.length() - offset));
    }

    private static byte[] bytes(Path file, long offset, long length) {
        return Disk.use("read", file, () -> {
            try (InputStream stretch = Disk.read(file, offset, length)) {
                return stretch.readAllBytes();
            }
        });
    }

    void erase(JobId job) {
        eraseTree(directory.resolve(job.toString()));
    }

    /** Removes what downloads that a crash cut short left. */
    void eraseSnapshots() {
        eraseTree(snapshots());
    }

    private static void eraseTree(Path tree) {
        if (Files.exists(tree)) {
            Disk.use("erase", tree, () -> PathUtils.deleteDirectory(tree));
        }
    }
}
