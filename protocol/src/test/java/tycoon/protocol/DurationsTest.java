package tycoon.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    @ParameterizedTest
    @CsvSource({"90,90", "90s,90", "15m,900", "1h30m,5400", "2d,172800", "1D2H3M4S,93784", "007,7", "0,0"})
    void readsWhatPeopleWrite(String typed, long seconds) {
        assertThat(Durations.parse(typed)).hasSeconds(seconds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "-5", "1.5h", "h", "30m1h", "1h1h", "1h30", "1w", "1e3", "٩٠", "90\n"})
    void refusesWhatIsNoDurationWithAnExample(String typed) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Durations.parse(typed))
                .withMessageContaining("1h30m");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9223372036854775808", "106751991167301d", "106751991167300d24h"})
    void refusesWhatWouldOverflow(String typed) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Durations.parse(typed))
                .withMessageContaining("too long");
    }

    @ParameterizedTest
    @CsvSource({
        "-5,0s",
        "59,59s",
        "60,1m",
        "5430,1h30m",
        "86460,1d",
        "10000000,115d17h",
        "1000000000,31y",
        "9223372036854775807,>100y"
    })
    void writesTheTwoLargestUnits(long seconds, String written) {
        assertThat(Durations.format(Duration.ofSeconds(seconds))).isEqualTo(written);
    }

    @Property(seed = "1")
    void addsItsUnits(
            @ForAll @IntRange(max = 99_999) int days,
            @ForAll @IntRange(max = 99) int hours,
            @ForAll @IntRange(max = 999) int minutes,
            @ForAll @IntRange int seconds) {
        assertThat(Durations.parse(days + "d" + hours + "h" + minutes + "m" + seconds + "s"))
                .isEqualTo(Duration.ofDays(days)
                        .plusHours(hours)
                        .plusMinutes(minutes)
                        .plusSeconds(seconds));
    }

    @Property(seed = "2")
    void whatItWritesUnderTwoYearsReadsBackAtMostOnePartIn24Short(
            @ForAll @LongRange(max = 2 * 365 * 86_400 - 1) long seconds) {
        assertThat(Durations.parse(Durations.format(Duration.ofSeconds(seconds)))
                        .toSeconds())
                .isBetween(seconds - seconds / 24, seconds);
    }
}
