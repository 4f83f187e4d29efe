package tycoon.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    @ParameterizedTest
    @CsvSource({
        "512M,536870912",
        "2GiB,2147483648",
        "1.5G,1610612736",
        "1 gb,1073741824",
        "4Ki,4096",
        "7B,7",
        "1P,1125899906842624"
    })
    void readsEveryUnitAsAPowerOf1024(String typed, long bytes) {
        assertThat(Sizes.parse(typed)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "512", "M", "-1G", "1,5G", "1e3M", "1X", "1GG", "1iB"})
    void refusesWhatIsNoSizeWithAnExample(String typed) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sizes.parse(typed))
                .withMessageContaining("512M");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1024P", "9999999999999999999B", "9999999999999999999P"})
    void refusesWhatWouldOverflow(String typed) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sizes.parse(typed))
                .withMessageContaining("too large");
    }

    @ParameterizedTest
    @CsvSource({"0,0B", "1023,1023B", "1024,1K", "1536,1.5K", "536870912,512M", "1073217535,1023M", "1073741823,1G"})
    void writesAboutThreeDigits(long bytes, String written) {
        assertThat(Sizes.format(bytes)).isEqualTo(written);
    }

    @Property(seed = "1")
    void whatItWritesReadsBackWithinFivePercent(
            @ForAll @LongRange(max = 1L << 59) long bytes, @ForAll @IntRange(max = 59) int shift) {
        long size = bytes >> shift;

        assertThat(Sizes.parse(Sizes.format(size))).isCloseTo(size, within(size / 20 + 1));
    }
}
