package tycoon.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErrorCodeTest {
    @Test
    void theDocumentationHasEveryCodeThatIsSentWithItsStatus() throws IOException {
        Set<ErrorCode> neverSent =
                EnumSet.of(ErrorCode.UNREACHABLE, ErrorCode.NO_ANSWER, ErrorCode.LOCAL, ErrorCode.UNKNOWN);
        String page = Files.readString(Path.of(System.getProperty("tycoon.checkout"), "docs", "protocol.md"));

        Stream<String> rows = Pattern.compile("\\| `\\w+` \\| \\d{3} \\| \\w+ \\|")
                .matcher(page)
                .results()
                .map(MatchResult::group);

        assertThat(rows)
                .containsExactlyInAnyOrderElementsOf(Stream.of(ErrorCode.values())
                        .filter(code -> !neverSent.contains(code))
                        .map(code -> "| `%s` | %s | %s |"
                                .formatted(
                                        code.name().toLowerCase(Locale.ROOT),
                                        code.httpStatus(),
                                        code.isVerdict() ? "yes" : "no"))
                        .toList());
    }
}
