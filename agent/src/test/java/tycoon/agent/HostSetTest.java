package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Name;

class HostSetTest {
    private static List<String> names(String text) {
        return ((HostSet.Named) HostSet.parse(text))
                .names().stream().map(Name::text).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            host0             | host0
            b, a,b            | b a
            node[08-11]       | node08 node09 node10 node11
            n[9-10,3]-gpu,big | n9-gpu n10-gpu n3-gpu big
            """)
    void listsAndRangesAreSpelledOutInOrderWithoutRepeats(String text, String expected) {
        assertThat(names(text)).containsExactly(expected.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "a,",
                "a,all",
                "Host0",
                "../x",
                "n[3-1]",
                "n[1-",
                "n]1[",
                "n[]",
                "n[a-b]",
                "n[1][2]",
                "n[0-999999999]",
                "n[1-99999999999]"
            })
    void whatIsNoSetOfHostsIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> HostSet.parse(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,,b       | 3 | is not a name
            a,b,n[3-1] | 5 | 'n[3-1]' is not a range
            n[1,2],B   | 8 | 'B' is not a name
            """, quoteCharacter = '"')
    void aFaultInAListIsRefusedWithItsPlace(String text, int place, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HostSet.parse(text))
                .withMessageContainingAll("at character " + place, words);
    }

    @Property(tries = 200, seed = "1")
    void aRangeKeepsTheWidthOfItsFirstNumber(
            @ForAll @IntRange(max = 2000) int first,
            @ForAll @IntRange(max = 50) int more,
            @ForAll @IntRange(min = 1, max = 6) int width) {
        String form = "%0" + width + "d";
        assertThat(names("n[" + form.formatted(first) + "-" + (first + more) + "]"))
                .isEqualTo(IntStream.rangeClosed(first, first + more)
                        .mapToObj(number -> "n" + form.formatted(number))
                        .toList());
    }

    @Property(seed = "1")
    void anyTextIsReadOrRefusedInWords(
            @ForAll @StringLength(max = 10) @Chars({'n', '0', '7', '[', ']', '-', ',', ' '}) String text) {
        try {
            HostSet hosts = HostSet.parse(text);
            assertThat(HostSet.parse(hosts.toString())).isEqualTo(hosts);
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageMatching(".*(is not a name|is not a range|at most).*");
        }
    }
}
