package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;
import tycoon.protocol.json.Json;
import tycoon.security.Digest;

/** {@code submit} and the commands of PBS, against a broker whose answers are set here. */
class SubmissionTest {
    private static final Instant SUBMITTED = Instant.parse("2026-01-05T10:00:00Z");

    private final CannedMarket market = new CannedMarket();
    private final Map<String, String> environment = new HashMap<>();
    private final Map<JobId, JobStatus> jobs = new TreeMap<>(Comparator.reverseOrder());

    @TempDir
    Path home;

    @TempDir
    Path folder;

    private Run typing(String typed, String... args) {
        return Run.of(UserCommands.catalogue(), environment, market, typed, args);
    }

    private Run run(String line) {
        return typing("", line.split(" "));
    }

    private JobStatus job(long number, JobStatus.State state, JobStatus.Counts tasks) {
        JobStatus job = new JobStatus(
                new JobId(number),
                Optional.of("a-rather-long-job-name"),
                new Name("alice"),
                state,
                Optional.empty(),
                Credits.of(5),
                Credits.of(1),
                Credits.ZERO,
                Credits.ZERO,
                Rate.ZERO,
                tasks,
                SUBMITTED,
                SUBMITTED.plusSeconds(3600),
                Optional.empty(),
                Optional.empty(),
                Optional.of(SUBMITTED.plusSeconds(3723)).filter(end -> state.isOver()),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        jobs.put(job.id(), job);
        return job;
    }

    private static TaskStatus task(int index, TaskStatus.State state, Optional<Integer> exitStatus) {
        return new TaskStatus(
                index,
                state,
                Optional.empty(),
                exitStatus.map(ran -> 1L),
                0,
                exitStatus,
                Optional.empty(),
                exitStatus.map(ran -> Duration.ofSeconds(61)),
                Optional.empty());
    }

    private BrokerApi.Submission submitted() {
        return market.asked(BrokerApi.SUBMIT).orElseThrow();
    }

    private Credits paid() {
        return submitted().token().orElseThrow().receipt().unverified().amount();
    }

    @BeforeEach
    void join() {
        environment.put("TYCOON_HOME", home.toString());
        run("join " + market.invite());
        JobStatus accepted = job(7, JobStatus.State.WAITING, new JobStatus.Counts(1, 1, 0, 0, 0, 0));
        market.on(
                BankApi.LIST_BROKERS,
                none -> new BankApi.BrokerList(
                        List.of(new Peer(new Name("broker"), new Endpoint("127.0.0.1", 1, Digest.ZERO)))));
        market.on(BrokerApi.SUBMIT, submission -> accepted);
        market.on(BrokerApi.LIST, query -> new BrokerApi.Jobs(List.copyOf(jobs.values())));
        market.on(BrokerApi.SPEC, job -> JobSpec.of(List.of("true")));
        market.on(BrokerApi.CANCEL, job -> jobs.get(job.job()));
        market.on(
                BrokerApi.STATUS,
                job -> Optional.ofNullable(jobs.get(job.job()))
                        .orElseThrow(() -> new Failure(ErrorCode.NOT_FOUND, "there is no such job", "List them.")));
    }

    @Test
    void submitPrintsOnlyTheIdAndTakesOneWordForAShellLine() {
        assertThat(typing("", "submit", "--budget", "5", "--array", "1-3", "--", "echo $TYCOON_TASK_INDEX"))
                .isEqualTo(new Run(0, "7\n", ""));

        assertThat(submitted().job().program().command()).containsExactly("sh", "-c", "echo $TYCOON_TASK_INDEX");
        assertThat(submitted().job().tasks().size()).isEqualTo(3);
        assertThat(submitted().deadline()).isEqualTo(BrokerApi.Submission.DEFAULT_DEADLINE);
        assertThat(paid()).isEqualTo(Credits.of(5));
    }

    @Test
    void wordsAfterTheDashesBelongToTheCommand() {
        run("submit --budget 5 -- git log --help -- --wait");

        assertThat(submitted().job().program().command()).containsExactly("git", "log", "--help", "--", "--wait");
    }

    @Test
    void flagsOverrideTheFileAndWhatItsBatchSystemDerives() throws IOException {
        Path script = Files.writeString(
                folder.resolve("job.pbs"), "#PBS -N old -q long -l budget=2,walltime=3:00:00\ntrue\n");

        Run run = run("submit --name new --no-backups " + script);

        assertThat(run.out()).isEqualTo("7\n");
        assertThat(run.err()).contains("line 1: '-q long' is not honoured");
        assertThat(submitted().job().resultsOrUsual().stdout()).contains("new.o{job}");
        assertThat(submitted().job().faultsOrUsual().backups()).isFalse();
        assertThat(submitted().deadline()).hasHours(3);
        assertThat(paid()).isEqualTo(Credits.of(2));
    }

    @Test
    void aDryRunShowsTheJobAndSpendsNothing() throws IOException {
        Path data = Files.writeString(folder.resolve("data"), "12345");

        Run run = run("submit --dry-run --budget 5 --input " + data + " -- wc data");

        assertThat(Json.read(run.out().getBytes(UTF_8), DryRun.class))
                .isEqualTo(new DryRun(
                        JobSpec.of(List.of("wc", "data")),
                        List.of(new DryRun.Input(data.toString(), "data")),
                        5,
                        3600,
                        Optional.of(Credits.of(5)),
                        Optional.empty(),
                        Optional.empty()));
        assertThat(market.asked(BankApi.HOLD)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            submit --budget 5                            | 2 | give a job file
            submit --budget 5 python3 fit.py             | 2 | put -- before a command
            submit --budget 5 job.yaml -- true           | 2 | not both
            submit --budget 5 --cpus 0 -- true           | 2 | --cpus: a task takes 1 to 4096 CPUs
            submit -- true                               | 2 | say what pays
            submit --budget 5 no-such.yaml               | 1 | there is no such file
            submit --budget 5 --input no-such -- true    | 1 | there is no such file
            qsub -- true                                 | 2 | TYCOON_BUDGET
            qsub -l budget=5                             | 1 | the script is empty
            qsub -l budget=5 -h -- true                  | 2 | holds the job back
            """)
    void aFaultIsFoundBeforeAnyMoneyMoves(String line, int status, String words) {
        Run run = run(line);

        assertThat(run.err()).contains(words);
        assertThat(run.status()).isEqualTo(status);
        assertThat(market.asked(BankApi.HOLD)).isEmpty();
    }

    @Test
    void qsubReadsStdinAndItsFlagsOverrideTheDirectives() {
        environment.put("TYCOON_BUDGET", "4");

        Run run = typing("#PBS -l ncpus=8 -j oe\nhostname\n", "qsub", "-lncpus=2", "-J", "1-3");

        assertThat(run.out()).isEqualTo("7[].broker\n");
        assertThat(run.err()).contains("tycoon fetch 7");
        assertThat(submitted().job().needsOrUsual().cpus()).isEqualTo(2);
        assertThat(submitted().job().resultsOrUsual().stdout()).contains("STDIN.o{job}.{task}");
        assertThat(paid()).isEqualTo(Credits.of(4));
    }

    @Test
    void aBlockingQsubExitsAsTheJobDidOrWithThreeIfItNeverRan() {
        job(7, JobStatus.State.FAILED, new JobStatus.Counts(1, 0, 0, 0, 1, 0));
        market.on(
                BrokerApi.TASKS,
                query -> new BrokerApi.Tasks(List.of(task(0, TaskStatus.State.FAILED, Optional.of(42)))));
        assertThat(run("qsub -l budget=1 -W block=true -- false").status()).isEqualTo(42);

        job(7, JobStatus.State.CANCELLED, new JobStatus.Counts(1, 0, 0, 0, 0, 1));
        market.on(
                BrokerApi.TASKS,
                query -> new BrokerApi.Tasks(List.of(task(0, TaskStatus.State.CANCELLED, Optional.empty()))));
        assertThat(run("qsub -l budget=1 -W block=true -- true").status()).isEqualTo(3);
    }

    @Test
    void qstatKeepsTheColumnsOfPbs() {
        job(8, JobStatus.State.DONE, new JobStatus.Counts(2, 0, 0, 2, 0, 0));
        market.on(
                BrokerApi.TASKS,
                query -> new BrokerApi.Tasks(List.of(
                        task(1, TaskStatus.State.DONE, Optional.of(0)),
                        task(2, TaskStatus.State.DONE, Optional.of(0)))));

        assertThat(run("qstat").out()).contains("7.broker").doesNotContain("8[]");
        assertThat(run("qstat -xt").out()).isEqualTo("""
                Job id            Name             User             Time Use S Queue
                ----------------- ---------------- ---------------- -------- - -----
                7.broker          a-rather-long-j* alice                   0 Q market
                8[].broker        a-rather-long-j* alice            01:02:03 F market
                8[1].broker       a-rather-long-j* alice            00:01:01 F market
                8[2].broker       a-rather-long-j* alice            00:01:01 F market
                """);
        assertThat(run("qstat -u alice").out())
                .endsWith("7.broker        alice    market   a-rather-*     --   1   1     -- --    Q --\n");
        assertThat(run("qstat -u bob").out()).isEmpty();
        assertThat(run("qstat -xf 8[2].broker").out())
                .startsWith("Job Id: 8[2].broker\n")
                .contains("    job_state = F\n", "    Exit_status = 0\n");
    }

    @Test
    void qstatAndQdelNameUnknownAndFinishedJobsAndGoOn() {
        job(8, JobStatus.State.DONE, new JobStatus.Counts(1, 0, 0, 1, 0, 0));

        assertThat(run("qstat 9.broker")).isEqualTo(new Run(153, "", "qstat: Unknown Job Id 9.broker\n"));
        assertThat(run("qstat 8").status()).isEqualTo(35);
        assertThat(run("qdel 8")).isEqualTo(new Run(35, "", "qdel: Job has finished 8\n"));
        assertThat(run("qdel -x 8").status()).isZero();
        assertThat(run("qdel 7[1]").status()).isEqualTo(1);
        assertThat(market.asked(BrokerApi.CANCEL)).isEmpty();
        assertThat(run("qdel -Wforce 9 7.broker").status()).isEqualTo(153);
        assertThat(market.asked(BrokerApi.CANCEL).orElseThrow().job()).isEqualTo(new JobId(7));
    }
}
