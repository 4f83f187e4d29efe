package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

class ProgramTest {
    @Command(footer = "Example: tycoon pay-out 5 1h")
    static final class Pay implements Runnable {
        private final Context context;

        @Parameters(index = "0", paramLabel = "CREDITS", converter = Converters.Amount.class)
        Credits amount;

        @Parameters(index = "1", paramLabel = "INTERVAL", converter = Converters.Interval.class)
        Duration interval;

        @Mixin
        JsonOption json;

        Pay(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            json.print(context.terminal(), List.of(amount), amount + " over " + interval.toSeconds());
        }
    }

    @Command(subcommands = {Refuse.class, Crash.class})
    static final class Group {}

    @Command(name = "refuse", footer = "Example: tycoon group refuse")
    static final class Refuse implements Runnable {
        @Override
        public void run() {
            throw new Failure(ErrorCode.FORBIDDEN, "it is not allowed", "Ask first.");
        }
    }

    @Command(name = "crash")
    static final class Crash implements Runnable {
        @Override
        public void run() {
            throw new IllegalStateException("a bug");
        }
    }

    private static Run run(String... args) {
        List<Subcommand> catalogue = List.of(
                Subcommand.of("Money", "pay-out", "Pay.", Pay.class, "pay_out"),
                Subcommand.of("Other", "group", "A group.", Group.class),
                Subcommand.hidden("unbuildable", "Not a picocli command.", String.class));
        return Run.of(catalogue, Map.of(), (peer, path, body) -> body, "", args);
    }

    @Test
    void runsACommandByNameOrAliasWithoutBuildingTheOthers() {
        assertThat(run("pay-out", "1.5", "1h")).isEqualTo(new Run(0, "1.5 over 3600\n", ""));
        assertThat(run("pay_out", "1.5", "90", "--json").out()).isEqualToIgnoringWhitespace("[\"1.5\"]");
    }

    @Test
    void explainsItselfAtEveryLevel() {
        assertThat(run().out()).contains("Money:", "pay-out", "Example:").doesNotContain("unbuildable");
        assertThat(run("pay-out", "--help").out()).contains("Usage: tycoon pay-out", "Example:");
        assertThat(run("help", "group", "refuse").out()).contains("Usage: tycoon group refuse", "Example:");
        assertThat(run("--version").out()).matches("tycoon [0-9.]+\n");
    }

    @Test
    void aFailureGivesItsCauseAndTheWayOut() {
        assertThat(run("group", "refuse")).isEqualTo(new Run(1, "", "tycoon: it is not allowed\n  Ask first.\n"));
    }

    @Test
    void aMisplacedUrlIsNamedWithoutItsPassword() {
        assertThat(run("pay-out", "1", "1", "postgresql://me:se@cret@db/x?password=secret&a=b")
                        .err())
                .contains("postgresql://me:***@db/x?password=***&a=b");
    }

    @Test
    void evenABugShowsNoStackTrace() {
        Run run = run("group", "crash");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("a bug", "TYCOON_DEBUG").hasLineCount(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            pay-otu             | did you mean pay-out?
            pay-out 1 1 --jsno  | did you mean --json?
            pay-out 1           | missing parameter: 'INTERVAL'
            pay-out 1 1 1       | did not expect '1'
            pay-out 0 1         | CREDITS: an amount must be above 0
            pay-out -5 1        | CREDITS: an amount must be above 0
            pay-out 1e9 1       | '1e9' is not an amount
            pay-out 1 0         | INTERVAL: an interval must be from 1
            pay-out 1 -5m       | '-5m' is negative
            pay-out @pom.xml 1  | '@pom.xml' is not an amount
            group               | choose one of refuse, crash
            group refsue        | did you mean
            """)
    void badUsageIsNamedAndEndsWithStatusTwo(String line, String cause) {
        Run run = run(line.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause, "--help").hasLineCount(2);
    }
}
