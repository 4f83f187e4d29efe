package tycoon.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import tycoon.market.Yields.Sample;

class YieldsTest {
    private final Yields<String> yields =
            Yields.<String>unknown().after(Map.of("fast", new Sample(30, 10), "slow", new Sample(10, 10)));

    @Test
    void weightsFollowTheWorkForWhatWasBought() {
        assertThat(yields.factor("fast")).isCloseTo(1.5, within(0.02));
        assertThat(yields.factor("slow")).isCloseTo(0.5, within(0.02));
        assertThat(yields.factor("untried")).isEqualTo(1);
    }

    @Test
    void aShunnedHostIsGivenAnotherChanceInTime() {
        Yields<String> later = yields;
        for (int report = 0; report < 40; report++) {
            later = later.after(Map.of("fast", new Sample(30, 10)));
        }
        assertThat(later.factor("slow")).isCloseTo(1, within(0.01));
    }

    @Test
    void noWorkAnywhereSaysNothingOfAnyHost() {
        assertThat(Yields.<String>unknown()
                        .after(Map.of("a", new Sample(0, 10)))
                        .factor("a"))
                .isEqualTo(1);
    }
}
