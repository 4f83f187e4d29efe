package tycoon.broker.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static tycoon.broker.worker.LocalVm.collected;
import static tycoon.broker.worker.LocalVm.ended;
import static tycoon.broker.worker.LocalVm.job;
import static tycoon.broker.worker.LocalVm.script;
import static tycoon.broker.worker.LocalVm.tasks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/** What a task is given, and what is kept of it. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShellWorkerTest {
    private LocalVm vm;

    @BeforeEach
    void makeVm(@TempDir Path root) {
        vm = new LocalVm(root);
    }

    @AfterEach
    void endVm() throws IOException {
        vm.close();
    }

    @Test
    void reportsStatusesAndWhetherThereAreFiles() throws IOException {
        Worker worker = vm.prepared(script("case $i in 2) echo out; echo err >&2; exit 3;; 3) echo x >made;; esac"));
        worker.start(tasks(1, 2, 3, 4), 1);

        assertThat(collected(worker, 1L, 2L, 3L, 4L))
                .isEqualTo(Map.of("2 STDOUT", "out\n", "2 STDERR", "err\n", "3/made", "x\n"));
        assertThat(worker.await(Duration.ZERO).ended())
                .extracting(ended -> ended.attempt() + " " + ended.exitStatus().orElseThrow() + " " + ended.hasFiles())
                .containsExactly("0 0 false", "1 0 false", "2 3 true", "3 0 true", "4 0 false");
    }

    @Test
    void eachTaskHasAFreshCopyAndLeavesOnlyWhatItMadeOrChanged() throws IOException {
        Worker worker = vm.prepared(
                script("cat d/a b; echo $i >>d/a; mv c b; rm gone; ln -s kept link; mkfifo pipe; cp -p kept twin"),
                "d/a",
                "A",
                "b",
                "B",
                "c",
                "C",
                "gone",
                "G",
                "kept",
                "K");
        worker.start(tasks(1, 2), 1);

        assertThat(collected(worker, 2L))
                .isEqualTo(Map.of("2 STDOUT", "AB", "2/d/a", "A2\n", "2/b", "C", "2/link", "-> kept", "2/twin", "K"));
    }

    @Test
    void keepsOnlyOutputsThatMatchAndEachOnce() throws IOException {
        Worker worker = vm.prepared(script(
                "mkdir -p 'my dir/deep' other; touch 'my dir/deep/a' 'my dir/b.txt' 'a b.txt' other/c.txt r1 r2 s1x t5 t55 '[x]' x",
                "my dir",
                "my dir/*.txt",
                "*.txt",
                "r$TYCOON_TASK_INDEX",
                "s${TYCOON_TASK_INDEX}x",
                "t?",
                "[x]",
                "$(touch y)"));
        worker.start(tasks(1), 1);

        assertThat(collected(worker, 1L))
                .containsOnlyKeys("1/my dir/deep/a", "1/my dir/b.txt", "1/a b.txt", "1/r1", "1/s1x", "1/t5", "1/[x]");
    }

    @Test
    void sendsLongAndOddNamesAndHardLinksAsFiles() throws IOException {
        String name = "n".repeat(200);
        Worker worker = vm.prepared(script(
                "seq 50000 >" + name + "; echo a >./-a; ln ./-a 'new\nline\\'; echo b >\"$(printf '\\303\\251')\""));
        worker.start(tasks(1), 1);

        Map<String, String> parts = collected(worker, 1L);
        assertThat(parts)
                .hasSize(4)
                .containsEntry("1/-a", "a\n")
                .containsEntry("1/new\nline\\", "a\n")
                .containsKey("1/\u00e9");
        assertThat(parts.get("1/" + name)).hasLineCount(50_000);
    }

    @Test
    void skipsWhatACollectorLeavesUnread() throws IOException {
        Worker worker = vm.prepared(script("seq 50000; seq 50000 >a; seq 9 >b"));
        worker.start(tasks(1, 2), 1);
        ended(worker, 2);
        Map<String, Integer> firstBytes = new TreeMap<>();

        worker.collect(
                List.of(1L, 2L, 99L), (attempt, part, content) -> firstBytes.put(attempt + " " + part, content.read()));

        assertThat(firstBytes)
                .containsOnlyKeys("1 STDOUT", "1 OUTPUTS", "2 STDOUT", "2 OUTPUTS")
                .containsEntry("2 STDOUT", (int) '1');
        assertThat(worker.await(Duration.ZERO).ended()).hasSize(3);
    }

    @Test
    void givesFactsVariablesArgumentsAndStdin() throws IOException {
        String script = """
                #!/bin/bash
                [[ $TYCOON_FOLDER == "$PWD" ]] && echo "$TYCOON_JOB_ID $TYCOON_HOST $TYCOON_TASK_INDEX $index $state $1"
                cat >&2
                """;
        List<JobSpec.Variable> variables = List.of(
                new JobSpec.Variable("state", "first"),
                new JobSpec.Variable("state", "{}$HOME"),
                new JobSpec.Variable("index", "'{}'{}", Optional.of(JobSpec.Fact.TASK_INDEX)));
        Worker worker = vm.prepared(
                job(
                        new JobSpec.Program(
                                List.of("a  *"),
                                Optional.of(script),
                                Optional.empty(),
                                Optional.of("my input"),
                                variables),
                        new JobSpec.Results(List.of(), Optional.empty(), Optional.empty(), true)),
                "my input",
                "fed");
        worker.start(List.of(new Worker.Assignment(1, 42)), 1);

        assertThat(collected(worker, 1L)).isEqualTo(Map.of("1 STDOUT", "7 host0 42 '42'42 {}$HOME a  *\nfed"));
    }

    @Test
    void aTaskReadsNothingAndIgnoresNoInterrupt() throws IOException {
        Worker worker = vm.prepared(script("cat; kill -s INT $$; echo survived"));
        worker.start(tasks(1), 1);

        assertThat(ended(worker, 1).exitStatus()).hasValue(130);
        assertThat(collected(worker, 1L)).isEmpty();
    }

    @Test
    void namesACommandThatIsNotFound() throws IOException {
        Worker worker = vm.prepared(JobSpec.of(List.of("no such; program")));
        worker.start(tasks(1), 1);

        assertThat(ended(worker, 1).exitStatus()).hasValue(127);
        assertThat(collected(worker, 1L).get("1 STDERR")).startsWith("tycoon: no such; program: command not found");
    }

    @Test
    void namesAStdinThatIsMissing() throws IOException {
        Worker worker = vm.prepared(job(
                new JobSpec.Program(
                        List.of("cat"), Optional.empty(), Optional.empty(), Optional.of("absent"), List.of()),
                JobSpec.Results.USUAL));
        worker.start(tasks(1), 1);

        assertThat(collected(worker, 1L).get("1 STDERR")).contains("no file absent");
    }

    @Test
    void setsUpOnceAndTasksFindWhatItLeft() throws IOException {
        JobSpec spec = withSetup("cat given >>built; echo ready");
        vm.prepared(spec, "given", "G");
        Worker worker = vm.prepared(spec, "given", "other");
        worker.start(tasks(1), 1);
        worker.forget(List.of(Worker.SETUP));

        assertThat(collected(worker, Worker.SETUP, 1L)).isEqualTo(Map.of("0 STDOUT", "ready\n", "1 STDOUT", "G"));
    }

    @Test
    void tasksThatWaitForTheSetupStartWithoutALink() throws IOException {
        try (Worker worker = vm.link()) {
            JobSpec spec = withSetup("until [ -e \"$GATES/go\" ]; do sleep 0.02; done; echo B >built");
            worker.prepare(new JobId(1), new Name("host0"), spec, Optional.empty());
            worker.start(tasks(1), 1);
        }
        vm.openGate("go");

        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(
                        () -> assertThat(vm.root.resolve("the state/log/1.out")).hasContent("B"));
    }

    @Test
    void startsNoTaskAfterASetupThatFailed() throws IOException {
        Worker worker = vm.prepared(withSetup("exit 4"));
        worker.start(tasks(1), 1);

        assertThat(ended(worker, Worker.SETUP).exitStatus()).hasValue(4);
        assertThat(worker.await(Duration.ofMillis(200)).queued()).containsExactly(1L);
    }

    @Test
    void inputsThatCannotBeUnpackedFailTheSetupAndAreNotRun() throws IOException {
        Path inputs = Files.writeString(vm.root.resolve("bad.tar"), "touch \"$GATES/ran\"\n".repeat(50_000));
        Worker worker = vm.link();
        assertThat(worker.await(Duration.ZERO).prepared()).isFalse();

        worker.prepare(new JobId(1), new Name("host0"), script("true"), Optional.of(inputs));

        assertThat(ended(worker, Worker.SETUP).exitStatus()).hasValue(1);
        assertThat(collected(worker, Worker.SETUP).get("0 STDERR")).contains("cannot take the job's inputs", "tar");
        assertThat(vm.root.resolve("ran")).doesNotExist();
    }

    @Test
    void namesProgramsThatTheVmLacks() throws IOException {
        Path programs = Files.createDirectory(vm.root.resolve("bin"));
        Files.createSymbolicLink(programs.resolve("sh"), Path.of("/bin/sh"));
        vm.environment.put("PATH", programs.toString());
        Worker worker = vm.prepared(script("true"));

        assertThat(ended(worker, Worker.SETUP).exitStatus()).hasValue(127);
        assertThat(collected(worker, Worker.SETUP).get("0 STDERR")).contains("lacks", "setsid", "tar");
    }

    @Test
    void showsARunningAttemptOverOneMoreLogin() throws IOException {
        Worker worker = vm.prepared(script("echo half >made; printf abcdef; gate end"), "input", "I");
        worker.start(tasks(1), 1);

        await().atMost(Duration.ofSeconds(30)).until(() -> worker.read(1, Worker.Part.STDOUT, 0, 99).length == 6);
        assertThat(worker.read(1, Worker.Part.STDOUT, 2, 3)).asString().isEqualTo("cde");
        assertThat(worker.read(1, Worker.Part.STDOUT, 6, 3)).isEmpty();
        assertThat(worker.read(2, Worker.Part.STDERR, 0, 3)).isEmpty();
        assertThat(vm.logins).hasSize(2);

        Map<String, String> parts = new TreeMap<>();
        worker.snapshot(List.of(1L, 2L), LocalVm.into(parts));
        assertThat(parts).isEqualTo(Map.of("1 STDOUT", "abcdef", "1/made", "half\n"));
        vm.openGate("end");
        assertThat(collected(worker, 1L)).isEqualTo(parts);
    }

    private static JobSpec withSetup(String setup) {
        return job(
                new JobSpec.Program(
                        List.of("cat", "built"), Optional.empty(), Optional.of(setup), Optional.empty(), List.of()),
                JobSpec.Results.USUAL);
    }
}
