package tycoon.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tycoon.protocol.bank.Invite;

class PrintableTest {
    private static final String STEERING = "(?s).*[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}].*";

    private static final List<Function<String, ?>> PARSERS = List.of(
            Durations::parse,
            Sizes::parse,
            Name::new,
            RequestId::new,
            Endpoint::requireAddress,
            Invite::parse,
            Limits::requireMemo);

    @Provide
    Arbitrary<String> anyText() {
        return Arbitraries.oneOf(
                Arbitraries.strings().all(),
                Arbitraries.strings()
                        .withChars("19.dhmsGiB: \n\033\u009B\u202E\u2028\uD83D\uDE00")
                        .ofMaxLength(12));
    }

    @Test
    void keepsOrdinaryTextInAnyScript() {
        assertThat(Printable.of("é 日本 😀 <b> 'x'", 40)).isEqualTo("é 日本 😀 <b> 'x'");
    }

    @Test
    void replacesWhatSteersATerminalAndCutsBetweenCharacters() {
        assertThat(Printable.of("a\033[2J\r\nb\u202Ec", 40)).isEqualTo("a?[2J??b?c");
        assertThat(Printable.of("😀😀😀", 2)).isEqualTo("😀😀...");
    }

    @Property(seed = "1")
    void anyTextComesOutSafeBoundedAndStable(@ForAll("anyText") String text, @ForAll @IntRange(max = 50) int length) {
        String safe = Printable.of(text, length);

        assertThat(safe).doesNotMatch(STEERING).isEqualTo(Printable.of(safe, length));
        assertThat(safe.codePoints()).hasSizeLessThanOrEqualTo(length + 3);
    }

    @Property(seed = "2")
    void everyParserReadsAnyTextOrRefusesItInOneShortSafeLine(@ForAll("anyText") String text, @ForAll boolean huge) {
        for (Function<String, ?> parser : PARSERS) {
            Throwable thrown = catchThrowable(() -> parser.apply(huge ? text.repeat(40) : text));
            if (thrown != null) {
                assertThat(thrown).isExactlyInstanceOf(IllegalArgumentException.class);
                assertThat(thrown.getMessage()).doesNotMatch(STEERING).hasSizeLessThan(250);
            }
        }
    }

    @Test
    void aProblemFromElsewhereIsMadeSafe() {
        assertThat(new Failure(ErrorCode.INTERNAL, "a\nb", "Do \033c.")).hasMessage("a?b. Do ?c.");
    }

    @Test
    void aMemoHasAtMostTwoHundredCharactersHoweverItEnds() {
        assertThat(Limits.requireMemo("😀".repeat(200))).hasSize(400);
        for (String memo : List.of("a".repeat(201), "a".repeat(200) + "...", "a\tb")) {
            assertThatIllegalArgumentException().isThrownBy(() -> Limits.requireMemo(memo));
        }
    }
}
