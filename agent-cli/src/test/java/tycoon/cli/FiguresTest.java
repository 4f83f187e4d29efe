package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Credits;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "0.000000001, <0.0001", "0.00361, 0.0036", "9.87654, 9.877", "100, 100", "1234567.8, 1234568"})
    void creditsKeepFourDigitsAndNeverRoundToNothing(String exact, String shown) {
        assertThat(Figures.credits(Credits.parse(exact))).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({"0, 0%", "0.00001, <0.1%", "0.3333, 33.3%", "1, 100%"})
    void sharesArePercentages(double fraction, String shown) {
        assertThat(Figures.percent(fraction)).isEqualTo(shown);
    }
}
