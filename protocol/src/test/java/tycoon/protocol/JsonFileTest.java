package tycoon.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.protocol.Refusals.refusalOf;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFileTest {
    private record Note(int version, String text) {}

    private JsonFile<Note> file;

    @BeforeEach
    void nameTheFile(@TempDir Path directory) {
        file = new JsonFile<>(directory.resolve("note.json"), Note.class, 1);
    }

    @Test
    void isEmptyUntilWrittenAndThenPrivate() throws IOException {
        assertThat(file.read()).isEmpty();

        file.write(new Note(1, "first"));
        file.write(new Note(1, "second"));

        assertThat(file.read()).contains(new Note(1, "second"));
        assertThat(Files.getPosixFilePermissions(file.path())).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void survivesAnEditorThatAddsAMarkAndCarriageReturns(String charset) throws IOException {
        Files.writeString(file.path(), "\uFEFF{\"version\": 1,\r\n\"text\": \"é\"}\r\n", Charset.forName(charset));

        assertThat(file.read()).contains(new Note(1, "é"));
    }

    @Test
    void aLaterFormatAsksForAnUpgradeWhateverItsFields() throws IOException {
        Files.writeString(file.path(), "{\"version\": 2, \"text\": []}");

        assertThat(refusalOf(file::read).remedy()).isEqualTo("Upgrade Tycoon.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"version\": 1, \"te", "{\"version\": 1}", "[]", "\0\0\0\0"})
    void aDamagedFileIsNamedAndKept(String content) throws IOException {
        Files.writeString(file.path(), content);

        assertThat(refusalOf(file::read).cause()).startsWith(file.path() + " is damaged");
        assertThat(file.path()).hasContent(content);
    }
}
