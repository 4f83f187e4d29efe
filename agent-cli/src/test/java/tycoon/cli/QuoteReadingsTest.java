package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import tycoon.cli.jobfile.Typed;

class QuoteReadingsTest {
    @Property(seed = "1", tries = 200)
    void aPercentageAndItsFractionReadAlike(@ForAll @IntRange(max = 10_000) int hundredths) {
        assertThat(Typed.part(BigDecimal.valueOf(hundredths, 2).toPlainString() + "%"))
                .isEqualTo(Typed.part(BigDecimal.valueOf(hundredths, 4).toPlainString()))
                .isEqualTo(hundredths / 10_000.0);
    }

    @Property(seed = "2", tries = 500)
    void anyTextIsAShareOrIsRefusedInWords(
            @ForAll @Chars({'0', '1', '9', '.', '%', '-', 'e'}) @StringLength(max = 5) String text) {
        try {
            assertThat(new QuoteReadings.Share().read(text)).isStrictlyBetween(0.0, 1.0);
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("%").isNotInstanceOf(NumberFormatException.class);
        }
    }
}
