package tycoon.broker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Failure;

/**
 * Appends what attempts leave to one file, so that any number of results take one sync. What is not committed is cut
 * off again. It belongs to one thread. An {@link IOException} is the sender's, and a fault of the disk is a {@link Failure}.
 */
final class Spool implements Worker.Collector, AutoCloseable {
    private final Path file;
    private final int number;
    private final long room;
    private final FileChannel channel;
    private final Map<Long, List<Result.Piece>> pieces = new HashMap<>();
    private final Map<Long, String> faults = new HashMap<>();
    private final long start;
    private long end;
    private long committed;

    /** Opens the file, which may grow by so many bytes. */
    Spool(Path file, int number, long room) {
        this.file = file;
        this.number = number;
        this.room = room;
        this.channel = Disk.open(file);
        this.start = Disk.use("read", file, channel::size);
        this.end = start;
        this.committed = start;
    }

    @Override
    public void accept(long attempt, Worker.Part part, InputStream content) throws IOException {
        long allowed = Math.max(0, room - (end - start));
        long length = Disk.copy(content, file, channel, end, allowed);
        Result.Piece piece = new Result.Piece(part, number, end, Math.min(length, allowed));
        if (length > allowed) {
            faults.put(attempt, "its logs and outputs are over what the broker keeps for one job");
        } else if (part == Worker.Part.OUTPUTS && !isArchive(piece)) {
            faults.put(attempt, "its outputs arrived damaged");
        }
        // The start of a log is worth having, and that of an archive is not.
        if (part != Worker.Part.OUTPUTS || !faults.containsKey(attempt)) {
            pieces.computeIfAbsent(attempt, key -> new ArrayList<>()).add(piece);
            end += piece.length();
        }
    }

    private boolean isArchive(Result.Piece piece) {
        try (InputStream content = Disk.read(file, piece.offset(), piece.length())) {
            Archives.forEachEntry(content, (entry, data) -> {});
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    List<Result.Piece> pieces(long attempt) {
        return List.copyOf(pieces.getOrDefault(attempt, List.of()));
    }

    /** Why something that an attempt left was not kept. */
    Optional<String> fault(long attempt) {
        return Optional.ofNullable(faults.get(attempt));
    }

    void commit() {
        Disk.sync(file, channel, start == 0);
        committed = end;
    }

    @Override
    public void close() {
        Disk.use("write", file, () -> {
            try (channel) {
                return channel.truncate(committed);
            }
        });
    }
}
