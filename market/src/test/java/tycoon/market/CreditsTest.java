package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CreditsTest {
    @Property(seed = "1")
    void readsBackWhatItWrites(@ForAll long nanos) {
        assertThat(Credits.parse(new Credits(nanos).toString())).isEqualTo(new Credits(nanos));
    }

    @Property(seed = "2")
    void readsAnyTextOrSaysWhyNot(@ForAll @Chars({'0', '1', '9', '.', '-', 'e', ','}) String text) {
        try {
            assertThat(Credits.parse(text).toDecimal()).isEqualByComparingTo(new BigDecimal(text));
        } catch (IllegalArgumentException e) {
            assertThat(e).isNotInstanceOf(NumberFormatException.class).hasMessageContaining(text);
        }
    }

    @Property(seed = "3")
    void addsExactlyOrRefuses(@ForAll long a, @ForAll long b) {
        BigInteger sum = BigInteger.valueOf(a).add(BigInteger.valueOf(b));
        if (sum.bitLength() < Long.SIZE) {
            assertThat(new Credits(a).plus(new Credits(b)).nanos()).isEqualTo(sum.longValue());
        } else {
            assertThatThrownBy(() -> new Credits(a).plus(new Credits(b))).isInstanceOf(ArithmeticException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"10,10", "0.250,0.25", ".5,0.5", "0.000000001,0.000000001", "1000000000,1000000000"})
    void writesTheShortestPlainDecimal(String typed, String written) {
        assertThat(Credits.parse(typed).requirePayable()).hasToString(written);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"0", "-1", "1000000000.000000001", "99999999999", "0.0000000001", "1e3", "1,000", "NaN", ""})
    void refusesWhatCannotBePaid(String typed) {
        assertThatThrownBy(() -> Credits.parse(typed).requirePayable()).isInstanceOf(IllegalArgumentException.class);
    }
}
