package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Failure;

class InputArchiveTest {
    @TempDir
    Path work;

    private InputArchive archive(JobInput... inputs) {
        return new InputArchive(List.of(inputs), work.resolve(".tycoon"));
    }

    private InputArchive everything() {
        return archive(new JobInput(work, "."));
    }

    private static TarArchiveInputStream reader(ByteArrayOutputStream bytes) {
        return new TarArchiveInputStream(new ByteArrayInputStream(bytes.toByteArray()), UTF_8.name());
    }

    private static List<String> listing(InputArchive archive) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        archive.writeTo(bytes);
        List<String> entries = new ArrayList<>();
        TarArchiveInputStream tar = reader(bytes);
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            entries.add((entry.getName() + " " + Integer.toOctalString(entry.getMode()) + " " + entry.getLinkName()
                            + new String(tar.readAllBytes(), UTF_8))
                    .strip());
        }
        return entries;
    }

    @Test
    void keepsDirectoriesModesLinksAndOddNamesButNotTheProfile() throws IOException {
        String odd = "größe 100%\n" + "n".repeat(150);
        Files.createDirectories(work.resolve("bin/empty"));
        Files.writeString(work.resolve(FileNames.path(odd)), "odd");
        Files.setPosixFilePermissions(
                Files.writeString(work.resolve("bin/run"), "#!"), PosixFilePermissions.fromString("rwx------"));
        Files.createSymbolicLink(work.resolve("bin/up"), Path.of("../bin/run"));
        Files.createSymbolicLink(work.resolve("bin/whole"), work.toRealPath().resolve("bin/run"));
        Files.writeString(Files.createDirectory(work.resolve(".tycoon")).resolve("identity.key"), "secret");
        assertThat(listing(everything()))
                .containsExactly(
                        "bin/ 755",
                        "bin/empty/ 755",
                        "bin/run 755 #!",
                        "bin/up 755 ../bin/run",
                        "bin/whole 755 run",
                        odd + " 644 odd");
        assertThat(everything().bytes()).isEqualTo(5);
    }

    @Test
    void followsALinkThatIsItselfNamedAsAnInput() throws IOException {
        Path link = Files.createSymbolicLink(work.resolve("link"), Files.writeString(work.resolve("real"), "data"));
        assertThat(listing(archive(new JobInput(link, "in/a"), new JobInput(link, "in/a"))))
                .containsExactly("in/a 644 data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/nowhere/else", "..", "a/../..", "other/../x"})
    void refusesALinkThatMayLeaveTheFolder(String target) throws IOException {
        Files.createSymbolicLink(work.resolve("link"), Path.of(target));
        assertThatThrownBy(this::everything).hasMessageContaining("outside the job's folder");
    }

    @Test
    void refusesInputsThatWantOnePlace() throws IOException {
        Path one = Files.writeString(work.resolve("one"), "1");
        Path two = Files.writeString(work.resolve("two"), "2");
        for (String path : List.of("x", "x/y")) {
            assertThatThrownBy(() -> archive(new JobInput(one, "x"), new JobInput(two, path)))
                    .hasMessageContaining("takes its place");
        }
    }

    @Test
    void streamsAFileOverEightGibibytesWithItsTrueSize() throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(work.resolve("big").toFile(), "rw")) {
            sparse.setLength(9L << 30);
        }
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        OutputStream impatient = new OutputStream() {
            @Override
            public void write(int next) throws IOException {
                start.write(next);
                if (start.size() == 4096) {
                    throw new IOException("enough");
                }
            }
        };
        assertThatThrownBy(() -> everything().writeTo(impatient)).hasMessage("enough");
        assertThat(reader(start).getNextEntry().getSize()).isEqualTo(9L << 30);
    }

    @Test
    void aFileThatHasGoneIsNotTakenForABrokenConnection() throws IOException {
        Path file = Files.writeString(work.resolve("one"), "1");
        InputArchive archive = everything();
        Files.delete(file);
        assertThatThrownBy(() -> listing(archive)).isInstanceOf(Failure.class).hasMessageContaining("no such file");
    }
}
