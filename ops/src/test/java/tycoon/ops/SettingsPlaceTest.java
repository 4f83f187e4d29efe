package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Failure;

class SettingsPlaceTest {
    private final Path directory;
    private final Path file;
    private final Path link;

    SettingsPlaceTest(@TempDir Path scratch) throws IOException {
        this.directory = Files.createDirectory(scratch.resolve("host"));
        this.file = scratch.resolve("etc/host.toml");
        this.link = directory.resolve("auctioneer.toml");
    }

    @Test
    void theFirstStartWritesTheDefaultsAndLaterOnesKeepEdits() throws IOException {
        new SettingsPlace(file).linkFrom(directory);
        assertThat(file).content().contains("[capacity]");

        Files.writeString(file, "labels = [\"ssd\"]");
        new SettingsPlace(file).linkFrom(directory);
        assertThat(link).isSymbolicLink().hasContent("labels = [\"ssd\"]");

        Files.delete(file);
        new SettingsPlace(file).linkFrom(directory);
        assertThat(link).isSymbolicLink().content().contains("[capacity]");
    }

    @Test
    void settingsThatAHostAlreadyHasMove() throws IOException {
        Files.writeString(link, "labels = [\"old\"]");
        new SettingsPlace(file).linkFrom(directory);
        assertThat(file).hasContent("labels = [\"old\"]");
        assertThat(link).isSymbolicLink();
    }

    @Test
    void ofTwoThatDifferNeitherIsLost() throws IOException {
        Files.writeString(link, "one");
        Files.createDirectories(file.resolveSibling("."));
        Files.writeString(file, "other");
        assertThatThrownBy(() -> new SettingsPlace(file).linkFrom(directory))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("different settings");
        assertThat(link).hasContent("one");
        assertThat(file).hasContent("other");
    }

    @Test
    void theDirectorysOwnFileStaysAFile() {
        new SettingsPlace(link).linkFrom(directory);
        assertThat(Files.isSymbolicLink(link)).isFalse();
        assertThat(link).content().contains("[capacity]");
    }
}
