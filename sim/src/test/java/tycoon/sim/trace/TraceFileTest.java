package tycoon.sim.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tycoon.protocol.Failure;

class TraceFileTest {
    private static final String SWF = """
            ; Note: the User and the State of each job are made up
            ; MaxProcs: 64
            1  100 -1   60  4 -1 -1 -1 -1 -1  1  7 1 -1 -1 -1 -1 -1
            2   50 -1 90.5 -1 -1 -1  8 -1 -1  1 -1 1 -1 -1 -1 -1 -1
            2   50 -1   30 -1 -1 -1  8 -1 -1  2 -1 1 -1 -1 -1 -1 -1
            3  200 -1   -1  1 -1 -1 -1 -1 -1  5  7 1 -1 -1 -1 -1 -1
            """;
    private static final String SACCT = """
            JobID|User|Submit|Elapsed|AllocCPUS|State
            11|ada|1970-01-01T00:01:40|1-02:03:04|2K|COMPLETED
            11.batch||1970-01-01T00:01:40|1-02:03:04|2|COMPLETED
            12_3|zoë|1970-01-01T00:03:20|05:06|4|CANCELLED by 1000
            13|ada|1970-01-01T00:05:00|00:00:09|1|RUNNING
            14|ada|1970-01-01T00:05:00|00:00:00|0|CANCELLED
            """;
    private static final List<Trace.Entry> SACCT_JOBS =
            List.of(new Trace.Entry("ada", 100, 93_784, 2048), new Trace.Entry("zoë", 200, 306, 4));

    private static Trace read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static Trace read(byte[] content) throws IOException {
        Path file = Files.createTempFile("trace", "");
        try {
            return TraceFile.read(Files.write(file, content));
        } finally {
            Files.delete(file);
        }
    }

    private static byte[] gzipped(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream output = new GZIPOutputStream(bytes)) {
            output.write(content);
        }
        return bytes.toByteArray();
    }

    @Test
    void anSwfLogGivesItsWholeJobsInOrderAndItsMachine() throws IOException {
        Trace trace = read(SWF);

        assertThat(trace.entries())
                .containsExactly(new Trace.Entry("unknown", 50, 90.5, 8), new Trace.Entry("7", 100, 60, 4));
        assertThat(trace.skipped()).isEqualTo(1);
        assertThat(trace.cores()).hasValue(64);
    }

    static Stream<String> savedSacct() {
        return Stream.of(
                SACCT,
                SACCT.replace("\n", "|\n"),
                SACCT.replace('|', ','),
                SACCT.replace("|", " ; ").replace("01T", "01 ") + ";;;;;\n",
                SACCT.replace('|', '\t')
                        .toLowerCase(Locale.ROOT)
                        .replace("01t", "01T")
                        .replace("2k", "2048"),
                SACCT.lines()
                        .map(line -> '"' + line.replace("|", "\",\"") + '"')
                        .collect(Collectors.joining("\n")),
                "$ " + Sacct.COMMAND + "\n\n" + SACCT
                        + SACCT.lines().findFirst().orElseThrow());
    }

    @ParameterizedTest
    @MethodSource("savedSacct")
    void sacctGivesItsEndedJobsWithoutTheirStepsHoweverItWasSaved(String text) throws IOException {
        Trace trace = read(text);

        assertThat(trace.entries()).isEqualTo(SACCT_JOBS);
        assertThat(trace.skipped()).isEqualTo(2);
    }

    @Test
    void sacctsColumnsMayBeAlignedAndGiveAStartAndAnEnd() throws IOException {
        Trace trace = read("""
                JobID         JobName  User Submit   Start     End NCPUS
                ---------- ---------- ----- ------ ------- ------- -----
                11          a "b| c     ada    100     150     210     2
                11.extern      extern          100     150     210     2
                12              sleep   ada    100     150 Unknown     2
                13              sleep   ada    100    None     210     2
                """);

        assertThat(trace.entries()).containsExactly(new Trace.Entry("ada", 100, 60, 2));
        assertThat(trace.skipped()).isEqualTo(2);
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                Arguments.of("", "holds no job that ran to an end"),
                Arguments.of("hello there", "line 1: a job has 18 fields, and this has 2"),
                Arguments.of(SWF.replace("90.5", "90,5"), "line 4: field 4 is '90,5', which is not a number"),
                Arguments.of(SWF.replace("90.5", "99999999"), "line 4: the job runs for over a year"),
                Arguments.of(SWF.replace(" 4 ", " 4.5 "), "line 3: the processors are not a whole number"),
                Arguments.of(
                        "JobID|JobName|AllocCPUS|State", "no column for User or UID, nor for Submit, nor for Elapsed"),
                Arguments.of(SACCT.replace("1970-01-01T00:03:20", "01/02/1970"), "line 4: Submit is '01/02/1970'"),
                Arguments.of(SACCT.replace("05:06", "5\033m"), "line 4: Elapsed is '5?m'"),
                Arguments.of(SACCT.replace("2K", "2.000"), "line 2: the number of CPUs is '2.000'"),
                Arguments.of(SACCT.replace("zoë", "a|b"), "line 4: it has 7 cells under 6 headings"),
                Arguments.of(SACCT.replace('|', ',').replace("zoë", "\"z"), "line 4: its quotation marks"));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void aRefusalNamesTheLineAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(Failure.class).hasMessageContaining(cause);
    }

    @Test
    void aDownloadThatWasCutShortIsRefused() throws IOException {
        byte[] whole = gzipped(SWF.getBytes(UTF_8));

        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 9)))
                .hasMessageContaining("incomplete gzip file");
    }

    @Property(tries = 60, seed = "1")
    void whatIsWrittenInEitherFormatIsReadBackInAnyEncoding(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<Trace.Entry> jobs = new ArrayList<>();
        StringBuilder swf = new StringBuilder();
        StringBuilder sacct = new StringBuilder("NCPUS|Elapsed|User|Submit\n");
        for (int submit = random.nextInt(1 << 30); jobs.size() < 10; submit += random.nextInt(100_000)) {
            int user = random.nextInt(100);
            int run = 1 + random.nextInt(1 << random.nextInt(24));
            int cores = 1 + random.nextInt(5000);
            jobs.add(new Trace.Entry(Integer.toString(user), submit, run, cores));
            swf.append(String.format(
                    Locale.ROOT, " 1\t%d 0  %d %d 0 0 0 0 0 1 %d 0 0 0 0 0 0 \n", submit, run, cores, user));
            sacct.append(String.format(
                    Locale.ROOT,
                    "%d|%d-%02d:%02d:%02d|%d|%s\n",
                    cores,
                    run / 86_400,
                    run / 3600 % 24,
                    run / 60 % 60,
                    run % 60,
                    user,
                    LocalDateTime.ofEpochSecond(submit, 0, ZoneOffset.UTC)));
        }
        for (StringBuilder text : List.of(swf, sacct)) {
            byte[] saved = ((random.nextBoolean() ? "\uFEFF" : "") + text)
                    .replace("\n", List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4)))
                    .getBytes(List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                            .get(random.nextInt(3)));

            assertThat(read(random.nextBoolean() ? gzipped(saved) : saved).entries())
                    .isEqualTo(jobs);
        }
    }

    @Property(tries = 400, seed = "1")
    void aDamagedLogIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> samples =
                Stream.concat(Stream.of(SWF, SWF, SWF), savedSacct()).toList();
        StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
        List<String> scraps = List.of(
                "", "-", "|", "\"", ",", "\n", "\n--- -\n", ".", ":", "NaN", "1e999", "99999999999999999999", " ");
        for (int damage = random.nextInt(1, 4); damage > 0; damage--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), scraps.get(random.nextInt(scraps.size())));
        }
        try {
            assertThat(read(text.toString()).entries()).allSatisfy(job -> {
                assertThat(job.runSeconds()).isPositive().isFinite();
                assertThat(job.submitSeconds()).isNotNegative().isFinite();
                assertThat(job.cores()).isPositive();
            });
        } catch (Failure refusal) {
            assertThat(refusal).hasMessageFindingMatch("line [0-9]+: |holds no job");
        }
    }
}
