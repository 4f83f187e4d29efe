package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.AccountStatus.Position;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.SshKey;

class UserCommandsTest {
    private static final Position BUSY = position("10", false, "0.01", 0.25, 0.24, 2, "0.0096");
    private static final Position STEADY = position("2.5", true, "0.0025", 0.5, 0.1, 4L << 30, "0.0005");
    private static final Position IDLE = position("10", false, "0.00000001", 1, 0, 20L << 30, "0");
    private static final AccountStatus RUNNING = new AccountStatus(
            new Name("host0"),
            Name.DEFAULT_ACCOUNT,
            AccountStatus.State.RUNNING,
            Optional.empty(),
            List.of(),
            Optional.empty(),
            Duration.ZERO,
            BUSY,
            STEADY,
            IDLE,
            new AccountStatus.Vm(
                    Optional.of(new Name("debian")),
                    new AccountStatus.Holding(3L << 30, 2L << 30, 4L << 30),
                    new AccountStatus.Holding(0, 1L << 30, 1L << 30),
                    1L << 30,
                    false,
                    Optional.empty(),
                    2,
                    Optional.empty(),
                    Optional.empty()));

    private final CannedMarket market = new CannedMarket();

    @TempDir
    Path home;

    private static Position position(
            String balance, boolean steady, String bid, double share, double usage, double capacity, String spending) {
        return new Position(
                Credits.parse(balance),
                Duration.ofSeconds(1000),
                steady,
                Rate.parse(bid),
                share,
                usage,
                capacity,
                Rate.parse("0.04"),
                Rate.parse(spending),
                Credits.ZERO);
    }

    private Run typing(String typed, String... args) {
        return Run.of(UserCommands.catalogue(), Map.of("HOME", home.toString()), market, typed, args);
    }

    private Run run(String line) {
        return typing("", line.split(" "));
    }

    private void accounts(AccountStatus... accounts) {
        market.on(HostApi.STATUS, none -> new HostApi.Accounts(List.of(accounts)));
    }

    @BeforeEach
    void join() {
        String invite = market.invite();
        assertThat(run("join " + invite.substring(0, 70) + " " + invite.substring(70))
                        .out())
                .contains("as alice");
        accounts(RUNNING);
        market.on(HostApi.CREATE, request -> RUNNING);
        market.on(HostApi.FUND, request -> RUNNING);
        market.on(HostApi.SET_INTERVAL, request -> RUNNING);
        market.on(HostApi.DELETE, request -> new HostApi.Refund(Credits.of(1), true));
    }

    @Test
    void everyCommandHasHelpWithAnExampleThatFitsTheTerminal() {
        for (Subcommand command : UserCommands.catalogue()) {
            Run help = run(command.name() + " --help");
            assertThat(help.out()).contains("Example:\n  tycoon " + command.name());
            assertThat((help.out() + run("help").out()).lines()).allMatch(line -> line.length() <= Terminal.WIDTH);
        }
    }

    @Test
    void thePapersFourLinesWork() {
        accounts();
        assertThat(run("create_account host0 10 10 10").out())
                .isEqualTo("host0: running, with shares of 25% cpu, 50% memory and 100% disk\n");
        assertThat(market.asked(HostApi.CREATE).orElseThrow().bids().interval()).isEqualTo(Bid.DEFAULT_INTERVAL);
        accounts(RUNNING);
        assertThat(run("fund host0 cpu 90 1000"))
                .isEqualTo(
                        new Run(0, "host0: cpu bids 10 over 16m40s (36 an hour, decaying) for a share of 25%\n", ""));
        assertThat(market.asked(HostApi.FUND)
                        .orElseThrow()
                        .receipt()
                        .unverified()
                        .amount())
                .isEqualTo(Credits.of(90));
        assertThat(run("set_interval host0 cpu 2000").status()).isZero();
        assertThat(market.asked(HostApi.SET_INTERVAL).orElseThrow().pace().interval())
                .hasSeconds(2000);
        assertThat(run("get_status host0").out()).isEqualTo("""
                host0: running; the host has 2 cores, 4G of memory, 20G of disk
                        SHARE  USING  BALANCE  INTERVAL         BID/H  COST/H  LASTS
                cpu       25%    24%       10  16m40s              36   34.56  half in 12m2s
                memory    50%    10%      2.5  16m40s steady        9     1.8  1h23m
                disk     100%     0%       10  16m40s         <0.0001       0  not spending
                memory: 3G used, 2G entitled, limit 4G, minimum 1G, kills 2
                disk: 0B used, 1G entitled, limit 1G, image debian
                """);
    }

    @ParameterizedTest
    @CsvSource({"5, 5 5 5", "5 2, 5 2 2", "5 2 1, 5 2 1"})
    void aMissingFigureIsTheOneBefore(String typed, String meant) {
        accounts();
        run("create-account host0 " + typed);
        HostApi.OpeningBids bids = market.asked(HostApi.CREATE).orElseThrow().bids();
        assertThat(bids.cpu() + " " + bids.memory() + " " + bids.disk()).isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource({"--json,", "--steady, true", "--decaying, false"})
    void theModeIsKeptUnlessItIsStated(String option, Boolean steady) {
        run("fund host0 cpu 1 1h " + option);
        run("set-interval host0 cpu 1h " + option);
        assertThat(market.asked(HostApi.FUND).orElseThrow().pace().steady()).isEqualTo(Optional.ofNullable(steady));
        assertThat(market.asked(HostApi.SET_INTERVAL).orElseThrow().pace().steady())
                .isEqualTo(Optional.ofNullable(steady));
    }

    @Test
    void jsonHasThePromisedFields() {
        market.on(BankApi.BALANCE, none -> new BankApi.Balance(Credits.of(90), Credits.of(10)));
        assertThat(run("balance --json").out())
                .isEqualToIgnoringWhitespace("{\"available\": \"90\", \"held\": \"10\"}");
        assertThat(run("status host0 --json").out())
                .startsWith("[")
                .containsIgnoringWhitespaces(
                        "\"host\": \"host0\"",
                        "\"state\": \"running\"",
                        "\"cpu\": {\"balance\": \"10\", \"interval_seconds\": 1000,",
                        "\"share\": 0.25, \"usage\": 0.24,",
                        "\"price\": \"0.04\"",
                        "\"memory\": {",
                        "\"disk\": {");
        accounts();
        assertThat(run("status --json")).extracting(Run::status, Run::out).containsExactly(0, "[]\n");
    }

    @Test
    void aFrozenAccountSaysWhyAndWhatToDoAndCannotSteerTheTerminal() {
        accounts(new AccountStatus(
                RUNNING.host(),
                new Name("big"),
                AccountStatus.State.FROZEN,
                Optional.of(AccountStatus.Reason.OUT_OF_CREDIT),
                List.of("Fund it.\u001b[2J"),
                Optional.of(Instant.parse("2030-01-31T12:00:00.5Z")),
                Duration.ZERO,
                position("0", false, "0", 0, 0, 2, "0"),
                STEADY,
                IDLE,
                RUNNING.vm()));
        String text = run("status host0").out();
        assertThat(text)
                .contains("host0 (big): frozen (out of credit)", "empty", "Fund it.?[2J", "2030-01-31 12:00:00 UTC");
        assertThat(text.lines()).allMatch(line -> line.length() <= Terminal.WIDTH);
    }

    @Test
    void whatSucceededIsPrintedAndEachFailureIsNamed() {
        market.down.add("host1");
        Run run = run("status host0,host1,x[1-2]");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).startsWith("host0: running");
        assertThat(run.err())
                .contains(
                        "tycoon: host1: cannot reach it\n  Start it.",
                        "no live host named x1",
                        "no live host named x2");
    }

    @Test
    void hostsShowsCapacityPriceAndAge() {
        assertThat(run("hosts").out()).isEqualTo("""
                HOST   CORES  MEMORY  DISK  CPU/H  MEMORY/H  DISK/H  AGE  NOTES
                host0      2      4G    4G    144         0       0  12s
                host1      2      4G    4G    144         0       0  12s
                """);
        assertThat(run("hosts --json").out()).contains("\"age_seconds\": 12", "\"price\": \"0.04\"");
    }

    @Test
    void hostsPassesOnItsFilterWithThePriceByTheSecond() {
        assertThat(run("hosts --min-cores 2 --min-memory 4G --min-disk 1G --max-price 144 --sort value --limit 1")
                        .out())
                .contains("host0")
                .doesNotContain("host1");
        SlsApi.HostQuery query = market.asked(SlsApi.HOSTS).orElseThrow();
        assertThat(query.filter())
                .contains(new HostFilter(
                        Optional.of(2.0),
                        Optional.of(4L << 30),
                        Optional.of(1L << 30),
                        Optional.of(Rate.parse("0.04")),
                        List.of()));
        assertThat(query.order()).contains(HostOrder.VALUE);
        assertThat(run("hosts --label ssd").err()).contains("No live host matches.");
    }

    @Test
    void hostsRefusesAFilterThatMakesNoSense() {
        for (String options : List.of(
                "--min-cores NaN",
                "--max-price -1",
                "--label a.b",
                "--sort age",
                "--limit 0",
                "--label " + "a,".repeat(17))) {
            assertThat(run("hosts " + options).status()).as(options).isEqualTo(2);
        }
    }

    @Test
    void aTransferShowsInHistoryAndItsReceiptIsCheckedBeforeItIsPrinted() {
        assertThat(run("transfer bob 2.5 --memo thanks").out())
                .isEqualTo("Transferred 2.5 credits to bob (entry 7).\n");
        BankApi.Payment payment = market.asked(BankApi.TRANSFER).orElseThrow();
        Receipt receipt = market.receipt(Entry.Kind.TRANSFER, payment);
        market.on(BankApi.HISTORY, query -> new BankApi.History(List.of(receipt.unverified())));
        assertThat(run("history").out()).contains("7  1970-01-01 00:00:00  transfer      2.5  to bob: thanks");
        market.on(BankApi.RECEIPT, query -> receipt);
        assertThat(run("history --receipt 7").out()).isEqualTo(Json.pretty(receipt) + "\n");
        market.on(BankApi.RECEIPT, query -> new CannedMarket().receipt(Entry.Kind.TRANSFER, payment));
        assertThat(run("history --receipt 7").err()).contains("the receipt is not valid");
    }

    @Test
    void deletingAsksOnlyAPersonWhoHasNotSaidYes() {
        assertThat(typing("\n", "delete-account", "host0").status()).isEqualTo(1);
        assertThat(market.asked(HostApi.DELETE)).isEmpty();
        assertThat(typing("y\n", "delete-account", "host0").err()).contains("[y/N]");
        assertThat(market.asked(HostApi.DELETE)).isPresent();
        Run deleted = new Run(0, "host0: deleted; 1 credit returned\n", "");
        assertThat(typing("n\n", "delete-account", "host0", "--yes")).isEqualTo(deleted);
        assertThat(run("delete-account host0")).isEqualTo(deleted);
    }

    @Test
    void aRefundSaysWhenTheBankDoesNotHaveItYet() {
        market.on(HostApi.REFUND, request -> new HostApi.Refund(Credits.of(3), false));
        assertThat(run("refund host0").out())
                .containsIgnoringWhitespaces("3 credits will return when the host next reaches the bank");
        assertThat(run("refund host0 --json").out()).contains("\"returned\": \"3\"", "\"settled\": false");
    }

    @Test
    void aPublicKeyIsReadHoweverItWasSavedAndAPrivateOneIsExplained() throws IOException {
        accounts();
        SshKey.Pair pair = SshKey.generate(new SecureRandom());
        Files.writeString(home.resolve("key"), pair.privatePem());
        Files.writeString(
                home.resolve("key.pub"), "# mine\r\n" + pair.publicKey() + " me@laptop\r\n", StandardCharsets.UTF_16);
        assertThat(run("create-account host0 1 --ssh-key=~/key").err()).contains("it is a private key");
        assertThat(market.asked(BankApi.HOLD)).isEmpty();
        run("create-account host0 1 --ssh-key=~/key.pub");
        assertThat(market.asked(HostApi.CREATE).orElseThrow().loginKeys())
                .hasSize(2)
                .contains(pair.publicKey());
    }

    @Test
    void sshConfigChangesNothingWhenOnlyPrinting() {
        System.setProperty("tycoon.launcher", "/opt/tycoon");
        try {
            assertThat(run("ssh-config --print").out()).contains("Host *.tycoon", "'/opt/tycoon' ssh-proxy");
            assertThat(home.resolve(".ssh")).doesNotExist();
            assertThat(run("ssh-config").status()).isZero();
            assertThat(home.resolve(".ssh/config")).content().contains("Include \"" + home + "/.tycoon/ssh/config\"");
        } finally {
            System.clearProperty("tycoon.launcher");
        }
    }

    @Test
    void someoneWhoHasNotJoinedIsToldHow() {
        Run run = Run.of(UserCommands.catalogue(), Map.of("TYCOON_HOME", home + "/none"), market, "", "balance");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("tycoon join INVITE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            join nonsense                            | that is not an invite
            create-account host0 0                   | CPU: an amount must be above 0
            create-account host0 1 -1                | MEMORY: an amount must be above 0
            create-account host0 999999999           | together are too much
            create-account n[2-1] 1                  | is not a range
            create-account host0 1 --account ../x    | is not a name
            fund host0 gpu 1 1                       | not one of cpu, memory, disk
            fund host0 cpu 1 99999999999             | an interval must be from 1
            fund host0 cpu 1 1 --steady --decaying   | not both
            transfer bob 0.0000000001                | at most nine decimals
            history --limit 0                        | --limit is from 1 to 1000
            history --receipt 0                      | numbered from 1
            ssh host0,host1                          | is not a name
            ssh-proxy example.org                    | is not HOST.tycoon
            """)
    void badInputIsRefusedBeforeAnyMoneyMoves(String line, String cause) {
        Run run = run(line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(market.asked(BankApi.HOLD)).isEmpty();
        assertThat(market.asked(BankApi.TRANSFER)).isEmpty();
    }
}
