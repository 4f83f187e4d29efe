package tycoon.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivateFilesTest {
    @TempDir
    Path directory;

    @Test
    void keepsFilesAndTheirFoldersFromOtherUsers() throws IOException {
        Path file = directory.resolve("a/b/key");
        PrivateFiles.replace(file, new byte[] {1});
        PrivateFiles.replace(file, new byte[] {2});
        assertThat(file).hasBinaryContent(new byte[] {2});
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file.getParent())))
                .isEqualTo("rwx------");
        assertThat(file.getParent().toFile().list()).containsExactly("key");
    }

    @Test
    void theLoserOfARaceToMakeAKeyReadsTheWinners() throws IOException {
        Path file = directory.resolve("key");
        String read = PrivateFiles.readOrCreate(file, () -> {
            assertThatCode(() -> PrivateFiles.readOrCreate(file, () -> "winner"))
                    .doesNotThrowAnyException();
            return "loser";
        });
        assertThat(read).isEqualTo("winner");
    }
}
