package tycoon.cli.jobfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Credits;
import tycoon.protocol.Durations;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.broker.Stage;
import tycoon.protocol.broker.TaskArray;

class YamlJobTest {
    private final Folder folder;

    YamlJobTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    @Test
    void everyKeyIsRead() {
        folder.write("data/a", "");
        JobDescription read = folder.read("job.yaml", """
                version: 1
                name: sweep
                command: [python3, fit.py]
                setup: make
                array: 1-9:2%3
                env: [SEED, MODE=fast]
                inputs: data
                outputs: [out/*.csv]
                cpus: 2
                memory: 1G
                image: debian
                labels: [ssd]
                retries: 3
                Time-Limit: 2h
                backups: No
                wait_for_boost: 0
                deadline: 5h
                budget: 2.5
                """);

        assertThat(read.job())
                .isEqualTo(new JobSpec(
                        Optional.of("sweep"),
                        new JobSpec.Program(
                                List.of("python3", "fit.py"),
                                Optional.empty(),
                                Optional.of("make"),
                                Optional.empty(),
                                List.of(new JobSpec.Variable("SEED", "42"), new JobSpec.Variable("MODE", "fast"))),
                        Optional.of(TaskArray.parse("1-9:2%3")),
                        Optional.of(new JobSpec.Needs(
                                2, 1L << 30, Optional.of(new Name("debian")), List.of(new Name("ssd")))),
                        Optional.of(
                                new JobSpec.Results(List.of("out/*.csv"), Optional.empty(), Optional.empty(), false)),
                        Optional.of(new JobSpec.Faults(3, Optional.of(Duration.ofHours(2)), false, Duration.ZERO))));
        assertThat(read.inputs()).containsExactly(folder.input("data", "data"));
        assertThat(read.deadlineOrUsual()).isEqualTo(Duration.ofHours(5));
        assertThat(read.budget()).contains(Credits.parse("2.5"));
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aQueueAGuaranteeAndStagesAreRead() {
        assertThat(folder.read("a.yaml", "command: x\nqueue: lab\npool: night\nweight: 2.5\nminimum: 3")
                        .queue())
                .contains(new QueueApi.Placement(new Name("lab"), Optional.of(new Name("night")), 2.5, 3));
        assertThat(folder.read(
                                "b.yaml",
                                "command: x\ntime_limit: 1m\nguarantee: Statistical\nconfidence: 99%\nprefer: soonest")
                        .guarantee())
                .contains(new Guarantee(Guarantee.Kind.STATISTICAL, 0.99, Guarantee.Preference.SOONEST));
        JobSpec staged = folder.read(
                        "c.yaml",
                        "stages:\n- {name: a, tasks: 2, weight: 3, command: echo 'x'}\n- {name: b, tasks: 2, reads: same, command: y}")
                .job();
        assertThat(staged.stages())
                .contains(List.of(
                        new Stage(new Name("a"), 2, 3, Stage.Reads.ALL),
                        new Stage(new Name("b"), 2, 1, Stage.Reads.SAME)));
        assertThat(staged.tasks().size()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "command: x;weight: 2|name the queue too",
                "command: x;queue: q;budget: 1|leave out the budget or the queue",
                "command: x;guarantee: reserved|give a time limit",
                "command: x;guarantee: sure|none, statistical, reserved",
                "command: x;prefer: soonest|ask for one too",
                "stages: x|is a list",
                "stages: []|stages",
                "stages: [{name: a}]|needs both",
                "stages: [{name: a, command: x, nme: b}]|is not one of name",
                "stages: [{name: a, command: x, reads: same}]|task for task",
                "command: x;stages: [{name: a, command: x}]|no command, script or array"
            })
    void termsThatDoNotFitAreRefused(String lines, String cause) {
        assertThatThrownBy(() -> folder.read("job.yaml", lines.replace(';', '\n')))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(cause);
    }

    @Test
    void scalarsStayTheTextThatWasTyped() {
        JobDescription read =
                folder.read("job", "command: [echo, 010, no, 1:30, 1e3, null, ~]\nenv:\n  A: 1.10\n  B:\n");

        assertThat(read.job().program().command()).containsExactly("echo", "010", "no", "1:30", "1e3", "null", "~");
        assertThat(Folder.variables(read)).isEqualTo(Map.of("A", "1.10", "B", ""));
    }

    @ParameterizedTest
    @CsvSource({"10m, 1h", "3h, 3h"})
    void theUsualDeadlineLeavesRoomForTheTimeLimit(String limit, String deadline) {
        assertThat(folder.read("job.yml", "command: make\ntime_limit: " + limit).deadlineOrUsual())
                .isEqualTo(Durations.parse(deadline));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            retires: 2                 | there is no key 'retires'; did you mean 'retries'?
            input: a                   | did you mean 'inputs'?
            command: again             | 'command' is given twice
            env: {A: 1, A: 2}          | 'A' is given twice
            env: {TYCOON_HOST: a}      | is set by the broker
            version: 2                 | only version 1
            cpus:                      | 'cpus' has no value
            memory: 512                | write it with a unit
            time_limit: 1:30           | is not a duration
            labels: [&a x, *a]         | no aliases
            labels: [[[[[[x]]]]]]      | not a nested list
            name: !!java.io.File x     | no tags
            name: a: b                 | this is not YAML
            outputs: [../x]            | leaves the job's folder
            inputs: [/etc/passwd]      | leaves the job's folder
            inputs: [missing]          | there is no such file
            inputs: [https://a.test/x] | is a URL
            script: job.yaml           | not the name of its file
            --- {command: other}       | a second document
            """)
    void aFaultIsRefusedAtItsLine(String line, String words) {
        assertThat(folder.refusal("job.yaml", "command: make\n" + line))
                .startsWith("job.yaml, line 2: ")
                .contains(words);
    }

    @Test
    void aLinkOutOfTheFolderIsRefusedWhereverItLies(@TempDir Path outside) throws IOException {
        Files.writeString(outside.resolve("key"), "");
        Files.createSymbolicLink(folder.write("data/a", "").resolveSibling("out"), outside);

        for (String input : List.of("data", "data/out", "data/out/key", ".")) {
            assertThat(folder.refusal("job.yaml", "command: make\ninputs: " + input))
                    .contains("line 2", "through a link");
        }
    }
}
