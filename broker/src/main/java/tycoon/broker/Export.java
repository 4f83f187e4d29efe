package tycoon.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.agent.VmName;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.broker.JobPaths;

/** Writes a job's logs and outputs as one tar archive, with what its running tasks have written so far. Safe for any thread. */
final class Export {
    private static final Logger LOG = LoggerFactory.getLogger(Export.class);

    private final Means means;
    private final AtomicInteger lastSnapshot = new AtomicInteger();

    Export(Means means) {
        this.means = means;
    }

    void write(Job job, OutputStream out) throws IOException {
        int number = -lastSnapshot.incrementAndGet();
        Path file = means.files().spoolFile(job.id(), number);
        try (Spool spool = new Spool(file, number, means.limits().maxJobBytes())) {
            NavigableMap<Integer, List<Result.Piece>> running = snapshot(job, spool);
            TarArchiveOutputStream tar = new TarArchiveOutputStream(out, UTF_8.name());
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
            for (List<Result> page = page(job, -1);
                    !page.isEmpty();
                    page = page(job, page.get(page.size() - 1).status().index())) {
                for (Result result : page) {
                    // A task that has ended since the snapshot is given as it ended.
                    running.remove(result.status().index());
                    addAll(job, running.headMap(result.status().index()), tar);
                    add(job, result.status().index(), result.pieces(), tar);
                }
            }
            addAll(job, running, tar);
            tar.finish();
        } finally {
            Disk.use("erase", file, () -> Files.deleteIfExists(file));
        }
    }

    private List<Result> page(Job job, int after) {
        return means.store().read(sql -> new HistoryTables(sql, job.id()).byIndex(after, Limits.MAX_ITEMS));
    }

    /** A VM that does not answer is left out, and holds up no task's result. */
    private NavigableMap<Integer, List<Result.Piece>> snapshot(Job job, Spool spool) {
        Collection<Statuses.Run> runs = Statuses.running(job).values();
        Map<VmName, List<Long>> attempts = runs.stream()
                .filter(run -> run.vm().stall().isEmpty())
                .collect(Collectors.groupingBy(
                        run -> job.nameOf(run.vm()),
                        Collectors.mapping(run -> run.attempt().number(), Collectors.toList())));
        attempts.forEach((vm, numbers) -> means.links().to(vm).ifPresent(worker -> {
            try {
                worker.snapshot(numbers, spool);
            } catch (IOException | Failure e) {
                LOG.info("No snapshot of {}: {}", vm, e.getMessage());
            }
        }));
        NavigableMap<Integer, List<Result.Piece>> pieces = new TreeMap<>();
        runs.forEach(run ->
                pieces.put(run.attempt().index(), spool.pieces(run.attempt().number())));
        return pieces;
    }

    private void addAll(Job job, SortedMap<Integer, List<Result.Piece>> tasks, TarArchiveOutputStream tar)
            throws IOException {
        for (Map.Entry<Integer, List<Result.Piece>> task : tasks.entrySet()) {
            add(job, task.getKey(), task.getValue(), tar);
        }
        tasks.clear();
    }

    private void add(Job job, int index, List<Result.Piece> pieces, TarArchiveOutputStream tar) throws IOException {
        for (Result.Piece piece : pieces) {
            try (InputStream content = means.files().open(job.id(), piece)) {
                if (piece.part() == Worker.Part.OUTPUTS) {
                    Archives.forEachEntry(content, (entry, data) -> addOutput(index + "/files/", entry, data, tar));
                } else {
                    TarArchiveEntry log = new TarArchiveEntry(
                            index + "/" + piece.part().name().toLowerCase(Locale.ROOT));
                    log.setSize(piece.length());
                    log.setModTime(FileTime.from(means.store().now().truncatedTo(ChronoUnit.SECONDS)));
                    put(log, content, tar);
                }
            }
        }
    }

    private static void addOutput(String prefix, TarArchiveEntry entry, InputStream content, TarArchiveOutputStream tar)
            throws IOException {
        String path = JobPaths.requireInside(entry.getName());
        boolean plain = entry.getLinkFlag() == TarConstants.LF_NORMAL || entry.getLinkFlag() == TarConstants.LF_OLDNORM;
        if (path.equals(".") || !(plain || entry.isDirectory() || entry.isSymbolicLink() || entry.isLink())) {
            return;
        }
        TarArchiveEntry copy =
                new TarArchiveEntry(prefix + path + (entry.isDirectory() ? "/" : ""), entry.getLinkFlag());
        copy.setMode(entry.getMode() & 0777);
        copy.setModTime(FileTime.from(entry.getLastModifiedTime().toInstant().truncatedTo(ChronoUnit.SECONDS)));
        copy.setLinkName(entry.isLink() ? prefix + JobPaths.requireInside(entry.getLinkName()) : entry.getLinkName());
        boolean hasContent = plain && !entry.isDirectory();
        copy.setSize(hasContent ? entry.getSize() : 0);
        put(copy, hasContent ? content : InputStream.nullInputStream(), tar);
    }

    private static void put(TarArchiveEntry entry, InputStream content, TarArchiveOutputStream tar) throws IOException {
        tar.putArchiveEntry(entry);
        content.transferTo(tar);
        tar.closeArchiveEntry();
    }
}
