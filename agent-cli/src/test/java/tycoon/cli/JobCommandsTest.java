package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Empty;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transfers;
import tycoon.protocol.client.Transport;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;

class JobCommandsTest {
    private static final JobId SEVEN = new JobId(7);
    private static final Instant NOON = Instant.parse("2020-01-01T12:00:00Z");
    private static final JobStatus RUNNING = job(JobStatus.State.RUNNING, "", 4, 0);
    private static final JobStatus PAUSED = job(JobStatus.State.PAUSED, "it is out of money", 4, 0);
    private static final JobStatus DONE = job(JobStatus.State.DONE, "", 10, 0);

    private final CannedMarket market = new CannedMarket();
    private final Map<String, String> environment = new HashMap<>();
    private final ByteArrayOutputStream archive = new ByteArrayOutputStream();

    private final Transport transport = new Transport() {
        @Override
        public byte[] post(Peer peer, String path, byte[] body) {
            return market.post(peer, path, body);
        }

        @Override
        public <R> R download(Peer peer, Operation<?, ?> operation, Envelope request, Transfers.Sink<R> sink) {
            try {
                return sink.readFrom(new ByteArrayInputStream(archive.toByteArray()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    };

    @TempDir
    Path home;

    private static JobStatus job(JobStatus.State state, String reason, int done, int failed) {
        int running = state == JobStatus.State.RUNNING ? 2 : 0;
        return new JobStatus(
                SEVEN,
                Optional.of("fold " + "proteins".repeat(10)),
                new Name("alice"),
                state,
                Optional.of(reason).filter(text -> !text.isEmpty()),
                Credits.of(10),
                Credits.parse("1.2"),
                state.isOver() ? Credits.parse("8.8") : Credits.ZERO,
                Credits.ZERO,
                Rate.parse("0.01"),
                new JobStatus.Counts(10, 10 - done - failed - running, running, done, failed, 0),
                NOON,
                NOON.plusSeconds(3600),
                Optional.empty(),
                Optional.of(NOON).filter(time -> state == JobStatus.State.PAUSED),
                Optional.of(NOON).filter(time -> state.isOver()),
                Optional.empty(),
                List.of(new JobStatus.Host(new Name("host0"), "running", Rate.parse("0.01"), 0.5, running, done)),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    private static TaskStatus task(int index, TaskStatus.State state, int exit) {
        return new TaskStatus(
                index,
                state,
                Optional.of(new Name("host0")),
                Optional.of(1L),
                0,
                Optional.of(exit),
                Optional.of("it exited with " + exit),
                Optional.of(Duration.ofSeconds(3)),
                Optional.of(index + 1));
    }

    private static Bytes bytes(String text) {
        return Bytes.of(text.getBytes(UTF_8));
    }

    private Run typing(String typed, String... args) {
        return Run.of(UserCommands.catalogue(), environment, transport, typed, args);
    }

    private Run run(String line) {
        return typing("", line.split(" "));
    }

    /** The broker gives these in turn, and then the last for good. */
    private void statuses(JobStatus... each) {
        Deque<JobStatus> rest = new ArrayDeque<>(List.of(each));
        market.on(BrokerApi.STATUS, job -> rest.size() > 1 ? rest.remove() : rest.element());
    }

    private void logs(String stdout, String stderr) {
        market.on(
                BrokerApi.TASKS,
                query -> new BrokerApi.Tasks(
                        List.of(task(0, TaskStatus.State.DONE, 0), task(1, TaskStatus.State.DONE, 0))));
        market.on(
                BrokerApi.LOGS,
                query -> new BrokerApi.Logs(query.places().stream()
                        .map(place -> new BrokerApi.LogChunk(bytes(stdout), bytes(stderr), place, true))
                        .toList()));
    }

    @BeforeEach
    void join() {
        environment.put("HOME", home.toString());
        Peer broker = new Peer(new Name("broker"), new Endpoint("127.0.0.1", 1, Digest.ZERO));
        market.on(BankApi.LIST_BROKERS, none -> new BankApi.BrokerList(List.of(broker)));
        market.on(BrokerApi.SPEC, job -> JobSpec.of(List.of("true")));
        market.on(BrokerApi.BOOST, boost -> RUNNING);
        market.on(BrokerApi.RETURN_TOKEN, token -> new Empty());
        market.on(BrokerApi.TASKS, query -> new BrokerApi.Tasks(List.of(task(3, TaskStatus.State.FAILED, 42))));
        statuses(RUNNING);
        assertThat(run("join " + market.invite()).status()).isZero();
    }

    @Test
    void aTokenIsAllThatStdoutGetsAndIsAGiftForAWeekUnlessToldOtherwise() {
        Run gift = run("token create 5");
        assertThat(gift.out()).matches("tycoon-token1-[\\w-]+\n");
        assertThat(gift.err()).contains("Whoever has this token can spend 5 credits until 1970-01-08 00:00:00 UTC.");
        Identity alice = Identity.load(home.resolve(".tycoon")).orElseThrow();
        String key = run("token key").out().strip();
        for (String spender : List.of("me", key)) {
            Token bound = Token.parse(
                    run("token create 5 --expires 1h --for " + spender).out());
            assertThat(Token.Terms.STATEMENT
                            .verify(bound.terms(), alice.key().verifyingKey())
                            .spender())
                    .contains(new Digest(key));
            assertThat(bound.receipt().unverified().expires()).contains(Instant.EPOCH.plusSeconds(3600));
        }
        assertThat(run("token create 5 --for bob").status()).isEqualTo(2);
        assertThat(run("token create 5 --expires 0").status()).isEqualTo(2);
    }

    @Test
    void aTokenIsCancelledByItselfOrByTheHoldThatHistoryShows() {
        String token = run("token create 5").out().strip();
        Receipt receipt = Token.parse(token).receipt();
        market.on(BankApi.RECEIPT, query -> receipt);
        market.on(BankApi.HISTORY, query -> new BankApi.History(List.of(receipt.unverified())));
        assertThat(run("history").out()).containsIgnoringWhitespaces("for broker: token, expires 1970-01-08 00:00:00");
        for (String word : List.of(token, "7")) {
            assertThat(run("token cancel " + word).out()).contains("hold 7 is cancelled", "5 credits");
        }
    }

    @Test
    void aTokenComesFromAWordAFileStdinOrTheEnvironment() throws IOException {
        String token = run("token create 5").out();
        Path file = Files.writeString(
                home.resolve("gift"), "\uFEFF" + token.replaceAll(".{76}", "$0\r\n"), StandardCharsets.UTF_16LE);
        for (String option :
                List.of("--token " + token.strip(), "--token @" + file, "--token ~/gift", "--token-file " + file)) {
            assertThat(run("boost 7 " + option).status()).as(option).isZero();
        }
        assertThat(typing(token, "boost", "7", "--token", "-").status()).isZero();
        environment.put("TYCOON_TOKEN", token);
        assertThat(run("boost 7 --deadline 15m").out())
                .isEqualTo("Job 7 has 8.8 of 10 credits left to spend by 2020-01-01 13:00:00 UTC.\n");
        assertThat(market.asked(BrokerApi.BOOST))
                .contains(new BrokerApi.Boost(SEVEN, Token.parse(token), Optional.of(Duration.ofMinutes(15))));
        run("boost 7 3");
        assertThat(market.asked(BrokerApi.BOOST)
                        .orElseThrow()
                        .token()
                        .receipt()
                        .unverified()
                        .amount())
                .isEqualTo(Credits.of(3));
    }

    @Test
    void aBadWayToPayIsNamedWithoutShowingTheToken() {
        String token = run("token create 5").out().strip();
        assertThat(run("boost 7").err()).contains("say what pays");
        assertThat(run("boost 7 5 --token " + token).err()).contains("only one of");
        assertThat(run("boost 7 --token gift.txt").err()).contains("gift.txt: there is no such file");
        assertThat(run("boost 7 --token " + token.substring(0, 200)).err())
                .contains("cut short")
                .doesNotContain(token.substring(14, 40));
        assertThat(market.asked(BrokerApi.BOOST)).isEmpty();
    }

    @Test
    void theListFitsTheScreenAndSaysWhyAJobWaits() {
        market.on(
                BrokerApi.LIST,
                query -> new BrokerApi.Jobs(
                        List.of(job(JobStatus.State.WAITING, "no host has\033 64G of memory", 0, 0))));
        assertThat(run("jobs").out()).isEqualTo("""
                ID  STATE    DONE  SPENT  BUDGET  LEFT  NAME
                 7  waiting  0/10    1.2      10     -  fold proteinsproteinsproteinsproteins...
                    no host has? 64G of memory
                """);
        assertThat(run("jobs --all").out()).contains("OWNER  NAME", "alice  fold");
        assertThat(market.asked(BrokerApi.LIST).orElseThrow().everyones()).isTrue();
        for (String line : List.of("jobs --json", "jobs 7 --json")) {
            assertThat(run(line).out()).startsWith("[").contains("\"id\": \"7\"", "\"spent\": \"1.2\"");
        }
    }

    @Test
    void oneJobShowsItsHostsFailuresAndEvents() {
        statuses(PAUSED);
        market.on(
                BrokerApi.EVENTS,
                query -> new BrokerApi.JobEvents(
                        List.of(new JobEvent(1, NOON, JobEvent.Kind.PAUSED, "the money ran out"))));
        String sheet = run("jobs 7").out();
        assertThat(sheet)
                .contains(
                        "4 of 10 done, 6 waiting",
                        "1.2 of 10 spent",
                        "host0    50%",
                        "it exited with 42",
                        "the money ran out")
                .containsIgnoringWhitespaces("'tycoon boost 7 N'");
        assertThat(sheet.lines()).allMatch(line -> line.length() <= Terminal.WIDTH);
        assertThat(run("jobs 7 --tasks").out()).contains("3  failed  host0   3s    42");
        assertThat(run("jobs --tasks").status()).isEqualTo(2);
    }

    @Test
    void waitingTellsEachStepAndPauseOnceInPlainLines() {
        statuses(RUNNING, RUNNING, RUNNING, PAUSED, PAUSED, DONE);
        Run run = run("jobs 7 --wait --json");
        assertThat(run.status()).isZero();
        assertThat(run.err().lines())
                .containsExactly(
                        "Job 7: 4/10 done, 2 running, 1.2 spent.",
                        "Job 7 is paused: it is out of money. It fails at 2020-01-01 12:00:00 UTC unless you add credits with 'tycoon boost 7 N'.",
                        "Job 7 is done. It spent 1.2 credits, and 8.8 went back.");
    }

    @Test
    void waitingDrawsABarOnAScreenAndWipesIt() {
        statuses(RUNNING, RUNNING, DONE);
        assertThat(typing("\n", "jobs", "7", "--wait", "--json").err())
                .startsWith("\r[########------------] 4/10 done, 2 running, 1.2 spent\033[K\r\033[KJob 7 is done.");
    }

    @ParameterizedTest
    @CsvSource({"FAILED,1,42", "FAILED,2,1", "FAILED,0,1", "CANCELLED,1,1"})
    void waitingExitsWithTheStatusOfASingleFailedTask(JobStatus.State state, int failed, int status) {
        statuses(job(state, "", 0, failed));
        assertThat(run("jobs 7 --wait --json").status()).isEqualTo(status);
    }

    @Test
    void logsAreRawInAPipeAndHarmlessOnAScreen() {
        logs("\033[31ma\033]0;title\007\tb\nrest", "e\n");
        assertThat(run("logs 7")).isEqualTo(new Run(0, "\033[31ma\033]0;title\007\tb\nrest".repeat(2), "e\ne\n"));
        assertThat(typing("\n", "logs", "7").out()).isEqualTo("a?]0;title?\tb\nrest\n".repeat(2));
    }

    @Test
    void logsCanBeLabelledOrNarrowed() {
        logs("a\nb", "e\n");
        assertThat(run("logs 7 --label")).isEqualTo(new Run(0, "0: a\n0: b\n1: a\n1: b\n", "0: e\n1: e\n"));
        assertThat(run("logs 7 --task 0").out()).isEqualTo("a\nb");
        assertThat(run("logs 7 --task 5").err()).contains("has no task 5");
        assertThat(run("logs 7 --setup").err()).contains("has no set-up step");
    }

    @Test
    void theLinesOfTasksThatRunTogetherAreNeverMixed() {
        ByteArrayOutputStream seen = new ByteArrayOutputStream();
        LogPrinter printer =
                new LogPrinter(new Terminal(InputStream.nullInputStream(), seen, seen, false), false, true);
        printer.output(Optional.of(1), bytes("on"), bytes(""));
        printer.output(Optional.of(2), bytes("two\nhal"), bytes(""));
        printer.output(Optional.of(1), bytes("e\n"), bytes(""));
        printer.restarted(Optional.of(2));
        assertThat(seen.toString(UTF_8)).isEqualTo("two\none\nhal\nTask 2 started again.\n");
    }

    @Test
    void fetchSaysWhatItSetApartAndThatItIsASnapshot() throws IOException {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
            for (String name : List.of("0/stdout", "0/files/r", "1/files/r")) {
                tar.putArchiveEntry(new TarArchiveEntry(name));
                tar.closeArchiveEntry();
            }
        }
        Run snapshot = run("fetch 7 ~/out");
        assertThat(snapshot.out()).startsWith("Fetched 2 files and 1 log (0B)");
        assertThat(snapshot.err()).contains("wrote r", "out/task-INDEX", "This is a snapshot");
        statuses(DONE);
        assertThat(run("fetch 7 ~/out").err()).doesNotContain("snapshot");
        assertThat(home.resolve("out/task-1/r")).exists();
    }

    @Test
    void cancelReportsTheRefundAndGoesOnPastAJobThatIsMissing() {
        Deque<JobStatus> rest = new ArrayDeque<>(List.of(
                RUNNING, RUNNING, job(JobStatus.State.REFUNDING, "", 0, 0), job(JobStatus.State.CANCELLED, "", 0, 0)));
        market.on(BrokerApi.CANCEL, job -> RUNNING);
        market.on(BrokerApi.STATUS, asked -> {
            if (!asked.job().equals(SEVEN)) {
                throw new Failure(ErrorCode.NOT_FOUND, "you have no such job", "List them.");
            }
            return rest.remove();
        });
        assertThat(run("cancel 6 7"))
                .isEqualTo(new Run(
                        1,
                        "Job 7 was cancelled. It spent 1.2 credits, and 8.8 went back.\n",
                        "tycoon: job 6: you have no such job\n  List them.\n"));
        assertThat(market.asked(BrokerApi.CANCEL)).contains(new BrokerApi.JobRef(SEVEN));
    }

    @Test
    void theEnvironmentChoosesABrokerUnlessAnOptionDoes() {
        environment.put("TYCOON_BROKER", "annex");
        assertThat(run("jobs 7 --json").err()).contains("no broker named annex");
        assertThat(run("jobs 7 --json --broker broker").status()).isZero();
    }
}
