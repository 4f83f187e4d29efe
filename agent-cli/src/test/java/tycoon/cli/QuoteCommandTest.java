package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Charging;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.forecast.PriceSeries;
import tycoon.market.forecast.PriceStatistics;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.Peer;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;

class QuoteCommandTest {
    private final CannedMarket market = new CannedMarket();
    private final Map<String, PriceHistory> histories = new HashMap<>();
    private final CompletableFuture<Void> host1Answers = new CompletableFuture<>();
    private volatile boolean host1Hangs;

    @TempDir
    Path home;

    /** A host of two cores whose price has gone through a pattern, some times over. */
    private void prices(
            String host, Charging charging, Advertisement.Availability availability, int times, String... pattern) {
        List<Rate> prices = Collections.nCopies(times, List.of(pattern)).stream()
                .flatMap(List::stream)
                .map(Rate::parse)
                .toList();
        PriceSeries series = new PriceSeries(PriceWindow.DAY, List.of(new PriceSeries.Run(Instant.EPOCH, prices)));
        histories.put(
                host,
                new PriceHistory(
                        Resource.CPU,
                        new Advertisement.Offer(2, prices.get(0), Rate.parse("0.0001")),
                        availability,
                        charging,
                        PriceStatistics.of(series).stream().toList(),
                        List.of(series)));
    }

    private void prices(String host, int times, String... pattern) {
        prices(host, Charging.USAGE, Advertisement.Availability.OPEN, times, pattern);
    }

    private byte[] post(Peer peer, String path, byte[] body) {
        String host = peer.name().text();
        if (host1Hangs && host.equals("host1")) {
            host1Answers.join();
        }
        return path.equals(HostApi.PRICES.path()) && !market.down.contains(host)
                ? Json.write(histories.get(host))
                : market.post(peer, path, body);
    }

    private Run run(String line) {
        return Run.of(UserCommands.catalogue(), Map.of("HOME", home.toString()), this::post, "", line.split(" "));
    }

    @BeforeEach
    void join() {
        assertThat(run("join " + market.invite()).status()).isZero();
        prices("host0", 100, "0.04");
        prices("host1", 100, "0.01");
    }

    @AfterEach
    void release() {
        host1Answers.complete(null);
    }

    @Test
    void aShareIsQuotedOnEachHostTheCheapestFirst() {
        Run run = run("quote --share 50% --over 2h");

        assertThat(run.out()).isEqualTo("""
                On each host, for 2h, at 90% confidence:
                HOST   BUDGET  SHARE  CORES  EXPECTED  PRICE/H  AT MOST  HISTORY
                host1     144    50%      1     66.7%       36       36    8h20m
                host0     576    50%      1     66.7%      144      144    8h20m
                """);
        assertThat(run.err()).contains("assumes a steady bid").doesNotContain("too short");
    }

    @Test
    void workAndBudgetAreEachOthersAnswer() {
        prices("host0", 120, "0.08");
        prices("host1", 120, "0.03");
        Run work = run("quote --work 5 --by 3h");

        assertThat(work.out()).isEqualTo("""
                A budget of 1296 buys 5 core-hours in 3h, at 90% confidence:
                HOST   BUDGET  SHARE  CORES  EXPECTED  PRICE/H  AT MOST  HISTORY
                host1     648    50%      1     66.7%      108      108      10h
                host0     648  33.3%   0.67     42.9%      288      288      10h
                """);
        assertThat(run("quote --budget 1296 --over 3h").out()).isEqualTo(work.out());
        assertThat(run("quote --budget 1296 --over 3h --json").out())
                .contains("\"budget\": \"1296\"", "\"core_hours\"", "\"trusted\": true");
    }

    @Test
    void theBoundAndTheConfidenceSetTheMargin() {
        prices("host0", 1, "0.08", "0.1", "0.12");
        String quote = "quote host0 --share 0.5 --over 1000 --forecast mean --bound ";

        assertThat(run(quote + "chebyshev").out()).contains("host0     320 ");
        assertThat(run(quote + "normal").out()).contains("host0   251.3 ");
        assertThat(run(quote + "normal --confidence 50%").out()).contains("host0     200 ");
    }

    @Test
    void aShortHistoryAndAPriceThatHidesBidsAreSaid() {
        prices("host1", Charging.CONTENDED, Advertisement.Availability.OPEN, 5, "0");
        Run run = run("quote --share 10% --json");

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("\"trusted\": false");
        assertThat(run.err())
                .contains("too short to trust on host1: looking 1h ahead takes 3h", "may be too low on host1");
        assertThat(run("quote --share 10% --over 30d").err().replace('\n', ' ')).contains("a host keeps a week");
    }

    @Test
    void withNoQuestionItShowsTheStatistics() {
        prices("host0", 1, "0.01", "0.02", "0.06");

        assertThat(run("quote host0").out()).isEqualTo("""
                The price of cpu, in credits an hour:
                HOST   WINDOW  SLOTS  MEAN    DEV  SKEW  KURT  MEDIAN    P90  MAX
                host0  day     3/288   108  95.25   1.5   0.0      72  187.2  216
                """);
    }

    @Test
    void theSpreadSetsHostsAgainstEachOtherAndLeavesOutANewOne() {
        prices("host0", 50, "0.01", "0.02");
        prices("host1", 50, "0.04", "0.01");

        assertThat(run("quote --spread").out()).containsPattern("host0 +75% .*\nhost1 +25% ");

        prices("host1", 2, "0");
        Run run = run("quote --spread");

        assertThat(run.out()).containsPattern("host0 +100% ").doesNotContain("host1");
        assertThat(run.err()).contains("Left out", "host1");
    }

    @Test
    void aHostThatHangsIsNamedAndTheOthersAreQuoted() {
        host1Hangs = true;
        Run run = run("quote --budget 10");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("host0").doesNotContain("host1");
        assertThat(run.err()).contains("host1: ", "slow to answer");
    }

    @Test
    void aDrainingHostIsLeftOut() {
        prices("host1", Charging.USAGE, Advertisement.Availability.DRAINING, 100, "0");
        Run run = run("quote --budget 10");

        assertThat(run.status()).isZero();
        assertThat(run.out()).doesNotContain("host1");
        assertThat(run.err()).contains("host1 is left out");
        assertThat(run("quote host1 --budget 10").err()).contains("none of these hosts is open");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --share 100%                     | 2 | under 100%
            --share 0                        | 2 | above 0%
            --share 25                       | 2 | 90% or 0.9
            --share NaN                      | 2 | not a part
            --share 5% --confidence 1        | 2 | under 100%
            --share 5% --confidence 10%      | 2 | at least 50%
            --share 5% --over 0              | 2 | from 1 to
            --share 5% --bound best          | 2 | normal, chebyshev
            --share 5% --budget 1            | 2 | only one of
            --work 0                         | 2 | core-hours above 0
            --work 1 --resource disk         | 2 | --share or --budget
            --work 4                         | 1 | do 4 core-hours in 1h
            --work 3.999999999999            | 1 | would cost over
            --share 99.9999999999%           | 1 | would cost over
            --budget 0.01                    | 1 | reserve price
            nowhere --budget 1               | 1 | no live host named nowhere
            """)
    void whatCannotBeQuotedIsRefusedWithTheReason(String arguments, int status, String reason) {
        Run run = run("quote " + arguments);

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(reason).doesNotContain("Exception");
    }
}
