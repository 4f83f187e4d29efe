package tycoon.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import tycoon.protocol.Printable;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.JobPaths;

/** Reads tar archives that users and their tasks wrote. */
final class Archives {
    /** A reader holds an entry's headers in memory, however long they claim to be. */
    private static final long MAX_HEADER_BYTES = 256 * 1024;

    /** Linux allows no more, and a writer's time grows with the square of a name's length. */
    private static final int MAX_LINK_CHARACTERS = 4096;

    /** Takes an entry and its content. */
    interface Visitor {
        void visit(TarArchiveEntry entry, InputStream content) throws IOException;
    }

    /** Counts what is read, and fails past a mark. */
    private static final class Metered extends ProxyInputStream {
        private long allowed = Long.MAX_VALUE;

        Metered(InputStream in) {
            super(in);
        }

        @Override
        protected void afterRead(int count) throws IOException {
            allowed -= Math.max(0, count);
            if (allowed < 0) {
                throw new IOException("an entry's header is over " + Sizes.format(MAX_HEADER_BYTES));
            }
        }
    }

    private Archives() {}

    /** It throws {@code IllegalArgumentException} for an entry whose path leaves the folder. */
    static void forEachEntry(InputStream archive, Visitor visitor) throws IOException {
        Metered metered = new Metered(archive);
        TarArchiveInputStream entries = new TarArchiveInputStream(metered, UTF_8.name());
        while (true) {
            metered.allowed = MAX_HEADER_BYTES;
            TarArchiveEntry entry = entries.getNextEntry();
            metered.allowed = Long.MAX_VALUE;
            if (entry == null) {
                return;
            } else if (entry.isSparse()) {
                throw new IllegalArgumentException("'" + Printable.of(entry.getName(), 80)
                        + "' is a sparse entry: make the archive without --sparse");
            }
            if (entry.getLinkName().length() > MAX_LINK_CHARACTERS) {
                throw new IllegalArgumentException(
                        "the link '" + Printable.of(entry.getName(), 80) + "' has too long a target");
            }
            JobPaths.requireInside(entry.getName());
            visitor.visit(entry, entries);
            while (entries.skip(Long.MAX_VALUE) > 0) {
                Thread.onSpinWait();
            }
        }
    }
}
