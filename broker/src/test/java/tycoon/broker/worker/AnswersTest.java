package tycoon.broker.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.ShellWords;

/** What is said to a VM stays text, and what it says is not trusted. */
class AnswersTest {
    @Property(seed = "1", tries = 60)
    void theShellReadsQuotedTextAsItIs(
            @ForAll
                    @Chars({
                        '\'', '"', '\\', '$', '`', '\n', '\r', ' ', '*', '(', ')', ';', '{', '}', 'a', '\u00e9', '\1'
                    })
                    String text)
            throws IOException {
        try (Login login = Login.begin(line -> run(line))) {
            login.send("printf %s " + ShellWords.quote(text));
            login.input().close();

            assertThat(new String(login.answers().readAllBytes(), UTF_8)).isEqualTo(text + "done\n");
        }
    }

    @Property(seed = "2")
    void readsAnyResult(
            @ForAll @LongRange(max = 999_999_999_999L) long attempt,
            @ForAll @IntRange(max = 255) int status,
            @ForAll @IntRange int time)
            throws IOException {
        Iterator<String> lines = List.of("yes", "ended " + attempt + " " + status + " " + time + " 1", "done")
                .iterator();

        assertThat(Reports.read(lines::next).ended())
                .containsExactly(
                        new Worker.Ended(attempt, OptionalInt.of(status), Duration.ofMillis(10L * time), true));
    }

    @Property(seed = "3")
    void aReportIsReadOrRefusedAndNothingElse(
            @ForAll @IntRange(max = 2) int kind,
            @ForAll @Chars({'0', '1', '9', ' ', '-'}) @StringLength(max = 30) String fields) {
        String line = List.of("queued ", "running ", "ended ").get(kind) + fields;
        Iterator<String> lines = List.of("no", line, "done").iterator();
        List<Worker.Report> read = new ArrayList<>();

        Throwable failure = catchThrowable(() -> read.add(Reports.read(lines::next)));

        if (read.isEmpty()) {
            assertThat(failure).isInstanceOf(IOException.class);
        } else {
            Worker.Report report = read.get(0);
            assertThat(List.of(report.queued(), report.running(), report.ended())
                            .get(kind))
                    .hasSize(1);
        }
    }

    @Test
    void refusesAnEndlessReport() {
        AtomicLong count = new AtomicLong();

        assertThatIOException()
                .isThrownBy(() -> Reports.read(() -> count.incrementAndGet() == 1 ? "yes" : "queued " + count))
                .withMessageContaining("more than");
    }

    @Test
    void refusesEndlessLinesAndEndlessGreetings() {
        assertThatIOException()
                .isThrownBy(() -> ShellWorker.open(line -> run("exec cat /dev/zero")))
                .withMessageContaining("makes no sense");
        assertThatIOException()
                .isThrownBy(() -> ShellWorker.open(line -> run("exec yes")))
                .withMessageContaining("does not answer as sh");
    }

    @Test
    void givesTheLastWordsOfALoginThatFails() {
        assertThatIOException()
                .isThrownBy(() -> ShellWorker.open(line -> run("echo no entry >&2")))
                .withMessageEndingWith(": no entry");
    }

    @Test
    void refusesArchivesThatAreEndlessCutShortOrOfOtherAttempts(@TempDir Path directory) throws IOException {
        assertRefused("exec cat /dev/zero", "damaged");
        assertRefused("exec cat " + header(directory, "x", TarConstants.LF_GNUTYPE_LONGNAME) + " /dev/zero", "endless");
        assertRefused("exec cat " + header(directory, "files/1/a", TarConstants.LF_NORMAL), "ended");
        assertRefused("exec cat " + header(directory, "log/2.out", TarConstants.LF_NORMAL), "log/2.out");
    }

    private static void assertRefused(String sender, String cause) {
        try (Login login = Login.begin(line -> run(sender))) {
            assertThatIOException()
                    .isThrownBy(() -> Archives.split(
                            login,
                            List.of(1L),
                            (attempt, part, content) -> content.transferTo(OutputStream.nullOutputStream())))
                    .withMessageContaining(cause);
        }
    }

    private static String header(Path directory, String name, byte kind) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name, kind);
        entry.setSize(1L << 32);
        byte[] header = new byte[Archives.RECORD_BYTES];
        entry.writeEntryHeader(header);
        return ShellWords.quote(Files.write(directory.resolve("header"), header).toString());
    }

    private static Process run(String line) {
        try {
            return new ProcessBuilder("/bin/sh", "-c", line).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
