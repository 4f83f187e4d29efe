package tycoon.sim.trace;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.TypedText;

/** Reads a Standard Workload Format log or the output of {@code sacct}, gzipped or not. Its content says which. */
public final class TraceFile {
    private static final int MAX_MEBIBYTES = 256;
    private static final byte[] GZIP = {0x1f, (byte) 0x8b};
    private static final String FORMATS = "Give a Standard Workload Format log, or the output of: " + Sacct.COMMAND;

    private TraceFile() {}

    public static Trace read(Path file) {
        Trace trace = parse(file, text(file).lines().toList());
        if (trace.entries().isEmpty()) {
            throw new Failure(ErrorCode.LOCAL, file + " holds no job that ran to an end", FORMATS);
        }
        return trace;
    }

    private static Trace parse(Path file, List<String> lines) {
        String name = String.valueOf(file.getFileName());
        OptionalInt header = Sacct.header(lines);
        try {
            return header.isPresent() ? Sacct.parse(name, lines, header.getAsInt()) : Swf.parse(name, lines);
        } catch (BadLine e) {
            throw new Failure(ErrorCode.LOCAL, file + ", " + e.getMessage(), "Mend or remove that line. " + FORMATS);
        }
    }

    /** The file may be a pipe, so it is opened once and never asked its size. */
    private static String text(Path file) {
        try (PushbackInputStream input = new PushbackInputStream(Files.newInputStream(file), GZIP.length)) {
            byte[] start = input.readNBytes(GZIP.length);
            input.unread(start);
            if (!Arrays.equals(start, GZIP)) {
                return TypedText.read(input, file, MAX_MEBIBYTES);
            }
            return TypedText.read(new ByteArrayInputStream(unzipped(input)), file, MAX_MEBIBYTES);
        } catch (ZipException | EOFException e) {
            throw new Failure(ErrorCode.LOCAL, file + " is a damaged or incomplete gzip file", "Copy it again.");
        } catch (IOException e) {
            throw Failure.ofFile("read", file, e);
        }
    }

    /** Up to one byte more than a log may hold, so that one that holds more is refused. */
    private static byte[] unzipped(InputStream input) throws IOException {
        int most = (MAX_MEBIBYTES << 20) + 1;
        try (InputStream text = new GZIPInputStream(new ByteArrayInputStream(input.readNBytes(most)))) {
            return text.readNBytes(most);
        }
    }
}
