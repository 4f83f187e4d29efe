package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Copies a stream so that the lines of several that share a destination are never mixed. */
final class LabelledLines {
    /** A longer line is broken, so that output without line ends cannot fill the memory. */
    static final int MAX_LINE = 64 * 1024;

    private LabelledLines() {}

    /** Says whether the destination took it all. With an empty label, every byte is passed on as it comes. */
    static boolean copy(InputStream from, String label, OutputStream to) {
        byte[] prefix = label.getBytes(UTF_8);
        byte[] buffer = new byte[MAX_LINE];
        int kept = 0;
        try {
            for (int length = read(from, buffer, kept); length >= 0; length = read(from, buffer, kept)) {
                ByteArrayOutputStream lines = new ByteArrayOutputStream();
                int end = kept + length;
                int start = 0;
                for (int index = kept; index < end; index++) {
                    if (buffer[index] == '\n' || (label.isEmpty() && index == end - 1)) {
                        lines.writeBytes(prefix);
                        lines.write(buffer, start, index + 1 - start);
                        start = index + 1;
                    }
                }
                write(lines, to);
                kept = end - start;
                System.arraycopy(buffer, start, buffer, 0, kept);
                if (kept == MAX_LINE) {
                    write(endedLine(prefix, buffer, kept), to);
                    kept = 0;
                }
            }
            if (kept > 0) {
                write(endedLine(prefix, buffer, kept), to);
            }
            return true;
        } catch (IOException readerGone) {
            return false;
        }
    }

    private static int read(InputStream from, byte[] buffer, int offset) {
        try {
            return from.read(buffer, offset, buffer.length - offset);
        } catch (IOException closed) {
            return -1;
        }
    }

    private static ByteArrayOutputStream endedLine(byte[] prefix, byte[] buffer, int length) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        line.writeBytes(prefix);
        line.write(buffer, 0, length);
        line.write('\n');
        return line;
    }

    private static void write(ByteArrayOutputStream bytes, OutputStream to) throws IOException {
        synchronized (to) {
            bytes.writeTo(to);
            to.flush();
        }
    }
}
