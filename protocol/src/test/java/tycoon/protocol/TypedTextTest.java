package tycoon.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.protocol.Refusals.refusalOf;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTextTest {
    @TempDir
    Path directory;

    @Property(seed = "1")
    void readsTheSameTextHoweverItWasSaved(
            @ForAll @Size(max = 5)
                    List<@StringLength(max = 8) @Chars({'a', ' ', '=', 'é', '日', '\u0100', '\u0D0A'}) String> lines,
            @ForAll @IntRange(max = 2) int encoding,
            @ForAll @IntRange(max = 2) int lineEnd,
            @ForAll boolean marked)
            throws CharacterCodingException {
        Charset charset = List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .get(encoding);
        String saved = (marked ? "\uFEFF#" : "#")
                + String.join(List.of("\n", "\r\n", "\r").get(lineEnd), lines);

        assertThat(TypedText.decode(saved.getBytes(charset))).isEqualTo("#" + String.join("\n", lines));
    }

    @Test
    void anEmptyFileIsEmptyText() throws IOException {
        assertThat(TypedText.read(Files.createFile(directory.resolve("empty")))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "UTF-32LE", "UTF-32BE", "X-UTF-32LE-BOM"})
    void saysHowToSaveAFileInAnotherEncoding(String charset) throws IOException {
        Path file = Files.writeString(directory.resolve("other"), "café = 1", Charset.forName(charset));

        assertThat(refusalOf(() -> TypedText.read(file)).remedy()).isEqualTo("Save it as UTF-8.");
    }

    @Test
    void namesAFileThatIsMissingHugeOrADirectory() throws IOException {
        Path missing = directory.resolve("missing");
        Path huge = Files.writeString(directory.resolve("huge"), "a".repeat(1024 * 1024 + 1));

        assertThat(refusalOf(() -> TypedText.read(missing)).cause())
                .isEqualTo("cannot read " + missing + ": there is no such file");
        assertThat(refusalOf(() -> TypedText.read(huge)).cause()).isEqualTo(huge + " is over 1 MiB");
        assertThat(refusalOf(() -> TypedText.read(directory)).cause()).startsWith("cannot read " + directory);
    }
}
