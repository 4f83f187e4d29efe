package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.protocol.client.Transport;

class PlanCommandTest {
    @TempDir
    Path directory;

    private Run run(String line) throws IOException {
        Path prices = Files.writeString(
                directory.resolve("prices.csv"), "host,weight,price\r\na,1,1\r\nb,1,4\r\nc,1,100\r\n", UTF_16);
        Transport noMarket = (peer, path, body) -> {
            throw new AssertionError("asked " + peer);
        };
        String[] words = Stream.of(line.split(" "))
                .map(word -> word.replace("FILE", prices.toString()))
                .toArray(String[]::new);
        return Run.of(
                UserCommands.catalogue(),
                Map.of("TYCOON_HOME", directory.resolve("none").toString()),
                noMarket,
                "",
                words);
    }

    @Test
    void aPriceFileIsPlannedForWithNoMarketAndNoProfile() throws IOException {
        assertThat(run("plan --rate 4 --prices FILE").out()).isEqualTo("""
                HOST  WEIGHT  PRICE/S  BID/S  SHARE
                a          1        1      2  66.7%
                b          1        4      2  33.3%
                c          1      100      0     0%
                """);
        assertThat(directory.resolve("none")).doesNotExist();
    }

    @Test
    void theJsonGivesEachHostItsRateAndShare() throws IOException {
        assertThat(run("plan --rate 4 --prices FILE --margin 0.25 --json").out())
                .containsIgnoringWhitespaces(
                        "{\"host\": \"a\", \"weight\": 1, \"price\": \"1\", \"rate\": \"1\", \"share\": 0.5}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plan --prices FILE                         | --rate
            plan --rate 0 --prices FILE                | above 0
            plan --rate 1 --prices FILE --margin NaN   | a margin
            plan --rate 1 --prices FILE --max-hosts 0  | at least 1
            plan --rate 1 --prices FILE --hosts a      | leave out
            bid 10                                     | --over
            bid 10 --over 1h --every 5                 | need --follow
            bid 10 --over 1h --max-hosts 1000          | at most 333
            bid 10 --over 1h --memory-percent 99       | 1 to 90
            bid 10 --over 1h --hosts a,n[2-1]          | at character 3
            """)
    void badUsageIsRefusedWithItsCause(String line, String words) throws IOException {
        Run run = run(line);
        assertThat(run.status()).isEqualTo(Program.BAD_USAGE);
        assertThat(run.err()).contains(words);
    }
}
