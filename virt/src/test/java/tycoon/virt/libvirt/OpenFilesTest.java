package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenFilesTest {
    @TempDir
    Path directory;

    @Test
    void eachReadingIsWholeAndUpToDate() throws IOException {
        Path file = directory.resolve("memory.stat");
        try (OpenFiles files = new OpenFiles()) {
            for (int length : new int[] {5, 0, 2047, 2048, 20_000, 1}) {
                Files.writeString(file, "7".repeat(length));
                assertThat(files.read(file)).isEqualTo("7".repeat(length));
            }
        }
    }

    @Test
    void aProcessThatHasEndedIsNotReadFromItsOpenFile() throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sleep", "60").start();
        try (OpenFiles files = new OpenFiles()) {
            ProcessId id = ProcessId.of(process.pid()).orElseThrow();
            assertThat(id.isAlive(files)).isTrue();

            process.destroyForcibly().waitFor();

            assertThat(id.isAlive(files)).isFalse();
            assertThatIOException().isThrownBy(() -> files.read(Path.of("/proc/" + process.pid() + "/stat")));
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void nothingStaysOpenAfterClosingThoughReadingsGoOn() throws IOException {
        Path file = Files.writeString(directory.resolve("cpu.weight"), "100\n").toRealPath();
        OpenFiles files = new OpenFiles();
        files.read(file);
        files.read(file);
        assertThat(timesOpen(file)).isEqualTo(1);

        files.close();

        assertThat(files.number(file)).isEqualTo(100);
        assertThat(timesOpen(file)).isZero();
    }

    private static long timesOpen(Path file) throws IOException {
        return HostFiles.list(Path.of("/proc/self/fd")).stream()
                .flatMap(link -> target(link).stream())
                .filter(file::equals)
                .count();
    }

    private static Optional<Path> target(Path link) {
        try {
            return Optional.of(Files.readSymbolicLink(link));
        } catch (IOException closedMeanwhile) {
            return Optional.empty();
        }
    }
}
