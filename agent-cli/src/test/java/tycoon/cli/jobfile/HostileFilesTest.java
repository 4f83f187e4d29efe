package tycoon.cli.jobfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Failure;
import tycoon.protocol.Printable;

/** Files that are made up, or that repeat some part thousands of times, are read or refused soon and in bounded memory. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostileFilesTest {
    private static final Path FILE = Path.of("no-such-folder", "job");
    private static final int LONG_FILE = 20_000;
    private static final long MAX_ALLOCATED_BYTES = 128 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Random random = new Random(1);

    private static void assertReadOrRefused(String text) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        Throwable thrown = catchThrowable(
                () -> JobFile.read(text, FILE, Folder.ENVIRONMENT).finish());
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        boolean inWords =
                thrown instanceof Failure failure && failure.problem().cause().startsWith(FILE.toString());
        if ((thrown != null && !inWords) || allocated > MAX_ALLOCATED_BYTES) {
            throw new AssertionError(allocated + " bytes were allocated for " + Printable.of(text, 600), thrown);
        }
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aFileOfItsFormatsOwnWordsInAnyOrder(int format) {
        String sample = JobFileTest.SAMPLES.get(format);
        List<String> words = List.of(sample.split("\\b"));
        for (int count = 0; count < 400; count++) {
            assertReadOrRefused(sample.substring(0, sample.indexOf('\n') + 1)
                    + Stream.generate(() -> any(random.nextInt(5) == 0 ? JobFileTest.SPLINTERS : words))
                            .limit(random.nextInt(30))
                            .collect(Collectors.joining()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aFileThatRepeatsSomePartOfItself(int format) {
        String sample = JobFileTest.SAMPLES.get(format);
        for (int count = 0; count < 120; count++) {
            int start = random.nextInt(sample.length());
            String part = random.nextInt(3) == 0
                    ? any(JobFileTest.SPLINTERS)
                    : sample.substring(start, Math.min(sample.length(), start + 1 + random.nextInt(12)));
            assertReadOrRefused(sample.substring(0, start)
                    + part.repeat(LONG_FILE / Math.max(1, part.length()))
                    + sample.substring(start));
        }
    }

    @Test
    void aScriptHasOnlySoManyDirectives() {
        assertThat(JobFile.read("#PBS -N a\n".repeat(200), FILE, Folder.ENVIRONMENT)
                        .finish()
                        .job()
                        .name())
                .contains("a");
        for (String text : List.of("#PBS -N a\n".repeat(201), "#SBATCH" + " a".repeat(2001))) {
            assertThatThrownBy(() -> JobFile.read(text, FILE, Folder.ENVIRONMENT))
                    .hasMessageContaining("at most 200 directives, of 2000 words");
        }
    }

    @Test
    void aliasesCannotMultiplyAYamlFile() {
        StringBuilder text = new StringBuilder("name: a\ncommand:\n- &n0 [x, x]\n");
        for (int level = 1; level < 40; level++) {
            text.append("- &n%d [*n%d, *n%d]\n".formatted(level, level - 1, level - 1));
        }
        assertReadOrRefused(text.toString());
        assertReadOrRefused("name: a\ncommand: &loop [*loop]\n");
        assertReadOrRefused("name: a\ncommand: [&long " + "x".repeat(500_000) + ", *long".repeat(10_000) + "]\n");
    }
}
