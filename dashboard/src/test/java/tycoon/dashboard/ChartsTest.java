package tycoon.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.forecast.Basis;
import tycoon.market.forecast.Outlook;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.host.AccountStatus;

class ChartsTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

    private static PriceSeries swinging(int slots) {
        return new PriceSeries(
                PriceWindow.HOUR,
                List.of(new PriceSeries.Run(
                        NOW.minusSeconds(10L * slots),
                        IntStream.range(0, slots)
                                .mapToObj(slot -> Rate.parse(slot % 8 < 4 ? "1" : "3"))
                                .toList())));
    }

    private static AccountStatus using(double usage) {
        AccountStatus.Position position = new AccountStatus.Position(
                Credits.of(10),
                Duration.ofHours(1),
                true,
                Rate.parse("1"),
                0.5,
                usage,
                2,
                Rate.ZERO,
                Rate.parse("0.1"),
                Credits.ZERO);
        AccountStatus.Holding none = new AccountStatus.Holding(0, 0, 0);
        return new AccountStatus(
                new Name("h".repeat(32)),
                new Name("a".repeat(32)),
                AccountStatus.State.FROZEN,
                Optional.of(AccountStatus.Reason.OUT_OF_CREDIT),
                List.of(),
                Optional.empty(),
                Duration.ZERO,
                position,
                position,
                position,
                new AccountStatus.Vm(
                        Optional.empty(),
                        none,
                        none,
                        0,
                        false,
                        Optional.empty(),
                        0,
                        Optional.empty(),
                        Optional.empty()));
    }

    @Test
    void theForecastIsTheQuotesOwnAndReachesOnlyAsFarAsItCanBeTrusted() {
        assertThat(PriceChart.of(swinging(29), NOW).forecast()).isEmpty();
        assertThat(PriceChart.of(swinging(360), NOW).forecast().get(5).time()).isEqualTo(NOW.plusSeconds(600));

        PriceChart.Ahead last = PriceChart.of(swinging(90), NOW).forecast().get(5);
        Outlook quoted = Outlook.of(
                List.of(swinging(90)),
                Rate.ZERO,
                new Basis(Duration.ofSeconds(300), 0.9, Basis.DEFAULT_BOUND, Basis.DEFAULT_FORECAST));
        assertThat(last.time()).isEqualTo(NOW.plusSeconds(300));
        assertThat(last.high()).isEqualTo(quoted.bound());
        assertThat(last.low().toDouble())
                .isCloseTo(2 * quoted.expected().toDouble() - quoted.bound().toDouble(), within(1e-9));
    }

    @Test
    void aHistoryAveragesEachStepAndForgetsAfterAnHour() {
        UseHistory history = new UseHistory();
        history.add(NOW.minusSeconds(3601), using(1));
        history.add(NOW, using(0.25));
        history.add(NOW.plusSeconds(1), using(0.75));
        history.add(NOW.plusSeconds(30), using(0));

        assertThat(history.since(Resource.CPU, Instant.EPOCH, Duration.ofSeconds(10)))
                .extracting(UseHistory.Point::usage)
                .containsExactly(0.5, 0.0);
    }

    @Test
    void creditsLastAsLongAsTheBankAndTheAccountsTogetherPayFor() {
        assertThat(Outlay.of(Credits.of(60), List.of(using(1)), List.of()))
                .isEqualTo(new Outlay(Rate.parse("0.3"), Optional.of(Duration.ofSeconds(300))));
        assertThat(Outlay.of(Credits.of(60), List.of(), List.of()).lasts()).isEmpty();
    }

    @Test
    void aSparklineShowsTheLastFiguresAndTellsLittleFromNothing() {
        assertThat(Sparkline.of(List.of(9.0, 0.0, 0.1, 2.0, 4.0), 4, 4)).isEqualTo("▁▂▅█");
        assertThat(Sparkline.of(List.of(0.0), 0, 3)).isEqualTo("  ▁");
    }

    @Property(tries = 200, seed = "24")
    void topFitsAnyTerminalWhateverTheNames(
            @ForAll @IntRange(min = 1, max = 60) int rows,
            @ForAll @IntRange(min = 3, max = 120) int columns,
            @ForAll @IntRange(max = 40) int vms) {
        Optional<Problem> hostile =
                Optional.of(new Problem(ErrorCode.UNAVAILABLE, "\u001b[2J\n" + "x".repeat(200), ""));
        Observatory.Mine mine = new Observatory.Mine(
                new Reading<>(Optional.empty(), Duration.ZERO, true, hostile),
                new Outlay(Rate.ZERO, Optional.empty()),
                List.of(new Observatory.Holding(new Name("host0"), fresh(Collections.nCopies(vms, using(1))))),
                fresh(List.of()));

        List<TopSheet.Line> lines = new TopSheet(
                        mine, fresh(List.of()), new TopSheet.Trends(vm -> List.of(1.0), host -> List.of()), NOW)
                .lines("top", new Tty.Size(rows, columns));

        assertThat(lines)
                .hasSizeBetween(1, rows)
                .allSatisfy(line -> assertThat(line.text())
                        .hasSizeLessThanOrEqualTo(columns)
                        .doesNotContain("\u001b", "\n"));
    }

    private static <T> Reading<T> fresh(T value) {
        return new Reading<>(Optional.of(value), Duration.ZERO, false, Optional.empty());
    }
}
