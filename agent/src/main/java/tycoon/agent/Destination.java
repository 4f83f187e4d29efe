package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tycoon.protocol.JsonFile;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.client.Transfers;
import tycoon.security.Digest;

/**
 * The directory that a job is fetched into. All is unpacked aside first, and then renamed into place by paths that pass
 * through no link. The profile remembers what a snapshot put there, so that the next fetch can take it away.
 */
final class Destination {
    private static final int VERSION = 1;
    private static final String SCRATCH = ".tycoon-fetch-";

    /** A file as it was left, or a directory that was made, whose size and time are 0. */
    private record Placed(String path, long bytes, long modifiedMillis) {}

    private record Snapshot(int version, List<Placed> placed) {}

    /** Hands an archive to a reader. */
    interface Download {
        Unpacker into(Transfers.Sink<Unpacker> reader);
    }

    private final Path directory;
    private final Path scratch;
    private final JobId job;
    private final Locks locks;
    private final RequestId name;
    private final JsonFile<Snapshot> memory;

    /** Makes the directory if it is missing. */
    Destination(Path directory, Path home, Name broker, JobId job) {
        this.directory = FileStep.run(
                "make",
                directory,
                () -> (Files.isDirectory(directory) ? directory : Files.createDirectories(directory)).toRealPath());
        this.scratch = this.directory.resolve(SCRATCH + broker + "-" + job);
        this.job = job;
        this.locks = new Locks(home);
        this.name = new RequestId(
                Digest.of(scratch.toString().getBytes(UTF_8)).hex().substring(0, 32));
        this.memory = new JsonFile<>(JsonFiles.path(home.resolve("snapshots"), name.text()), Snapshot.class, VERSION);
    }

    /** A download may start its reader again, which then starts from nothing. */
    Fetched fetch(JobSpec.Results results, boolean snapshot, Download download) {
        try (Locks.Held lock = locks.take(Locks.of(name))) {
            try {
                return place(
                        download.into(stream -> {
                            removeScratch();
                            FileStep.run("write in", directory, () -> Files.createDirectory(scratch));
                            return new Unpacker(scratch, job, results).read(stream);
                        }),
                        snapshot);
            } finally {
                removeScratch();
            }
        }
    }

    private Fetched place(Unpacker unpacked, boolean snapshot) {
        Set<String> setApart = new TreeSet<>();
        List<Output> outputs = Output.arrange(unpacked.outputs(), setApart::add);
        Map<String, Placed> placed = new LinkedHashMap<>();
        retire(outputs).forEach(kept -> placed.put(kept.path(), kept));
        List<String> leftOut = new ArrayList<>(unpacked.leftOut());
        List<String> failed = new ArrayList<>();
        Set<String> directories = new HashSet<>();
        int files = 0;
        int logs = 0;
        for (Output output : outputs) {
            String subject = output.path() + " of task " + output.task();
            if (output.path().startsWith(SCRATCH)) {
                leftOut.add(subject + " has a reserved name");
                continue;
            } else if (output.kind() == Output.Kind.LINK && !FileNames.staysInside(output.path(), output.content())) {
                leftOut.add(subject + " is a link to " + output.content() + ", outside the directory");
                continue;
            }
            try {
                put(output, directories, placed);
                logs += output.kind() == Output.Kind.LOG ? 1 : 0;
                files += output.kind() == Output.Kind.FILE || output.kind() == Output.Kind.LINK ? 1 : 0;
            } catch (IOException e) {
                String why = e instanceof FileSystemException system && system.getReason() != null
                        ? system.getReason()
                        : e instanceof AccessDeniedException ? "permission denied" : e.toString();
                failed.add(subject + ": " + why);
            }
        }
        if (snapshot) {
            memory.write(new Snapshot(VERSION, List.copyOf(placed.values())));
        } else {
            FileStep.run("remove", memory.path(), () -> Files.deleteIfExists(memory.path()));
        }
        return new Fetched(
                snapshot,
                files,
                logs,
                unpacked.bytes(),
                List.copyOf(setApart),
                List.copyOf(leftOut),
                List.copyOf(failed));
    }

    private void put(Output output, Set<String> directories, Map<String, Placed> placed) throws IOException {
        String path = output.path();
        for (String parent : FileNames.parents(output.kind() == Output.Kind.DIRECTORY ? path + "/" : path)) {
            if (!directories.contains(parent)) {
                makeDirectory(parent, placed);
                directories.add(parent);
            }
        }
        if (output.kind() == Output.Kind.DIRECTORY) {
            return;
        } else if (Files.isDirectory(file(path), LinkOption.NOFOLLOW_LINKS)) {
            throw refusal("a directory is in the way");
        } else if (placed.containsKey(path)) {
            throw refusal("its name is taken");
        }
        Path ready = scratch.resolve(output.kind() == Output.Kind.LINK ? "link" : output.content());
        if (output.kind() == Output.Kind.LINK) {
            Files.deleteIfExists(ready);
            Files.createSymbolicLink(ready, FileNames.path(output.content()));
        }
        Files.move(ready, file(path), StandardCopyOption.ATOMIC_MOVE);
        placed.put(path, look(path));
    }

    private void makeDirectory(String path, Map<String, Placed> placed) throws IOException {
        if (!Files.isDirectory(file(path), LinkOption.NOFOLLOW_LINKS)) {
            if (Files.exists(file(path), LinkOption.NOFOLLOW_LINKS)) {
                throw refusal(path + " is in the way, as a file or a link");
            }
            Files.createDirectory(file(path));
            placed.put(path, look(path));
        }
    }

    /** Removes what the last snapshot left and these outputs lack, unless it was changed. Returns its directories that stay. */
    private List<Placed> retire(List<Output> outputs) {
        List<Placed> earlier =
                new ArrayList<>(memory.read().map(Snapshot::placed).orElse(List.of()));
        earlier.sort(Comparator.comparing(Placed::path).reversed());
        Set<String> replaced = outputs.stream()
                .filter(output -> output.kind() != Output.Kind.DIRECTORY)
                .map(Output::path)
                .collect(Collectors.toSet());
        List<Placed> kept = new ArrayList<>();
        for (Placed old : earlier) {
            boolean isDirectory = Files.isDirectory(file(old.path()), LinkOption.NOFOLLOW_LINKS);
            if ((isDirectory || !replaced.contains(old.path())) && !remove(old) && isDirectory) {
                kept.add(old);
            }
        }
        return kept;
    }

    private boolean remove(Placed old) {
        try {
            return FileNames.parents(old.path()).stream()
                            .allMatch(parent -> Files.isDirectory(file(parent), LinkOption.NOFOLLOW_LINKS))
                    && look(old.path()).equals(old)
                    && Files.deleteIfExists(file(old.path()));
        } catch (IOException goneOrNotEmpty) {
            return false;
        }
    }

    private Placed look(String path) throws IOException {
        BasicFileAttributes found =
                Files.readAttributes(file(path), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return found.isDirectory()
                ? new Placed(path, 0, 0)
                : new Placed(path, found.size(), found.lastModifiedTime().toMillis());
    }

    private Path file(String path) {
        return directory.resolve(FileNames.path(path));
    }

    private static IOException refusal(String why) {
        return new FileSystemException(null, null, why);
    }

    private void removeScratch() {
        FileStep.run("remove", scratch, () -> {
            if (Files.isDirectory(scratch, LinkOption.NOFOLLOW_LINKS)) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(scratch)) {
                    for (Path file : files) {
                        Files.delete(file);
                    }
                }
            }
            return Files.deleteIfExists(scratch);
        });
    }
}
