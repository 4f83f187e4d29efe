package tycoon.broker.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;
import static tycoon.broker.worker.LocalVm.collected;
import static tycoon.broker.worker.LocalVm.ended;
import static tycoon.broker.worker.LocalVm.script;
import static tycoon.broker.worker.LocalVm.tasks;
import static tycoon.broker.worker.LocalVm.until;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** When attempts start and end, whatever happens to tasks, links and the VM. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlotsTest {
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
    void startsInTheOrderGiven() throws IOException {
        Worker worker = vm.prepared(script("echo $i >>\"$GATES/runs\""));
        worker.start(tasks(10, 2, 33), 0);
        assertThat(worker.await(Duration.ofMillis(100)).queued()).containsExactly(10L, 2L, 33L);
        worker.start(tasks(2, 1), 1);
        ended(worker, 1);

        assertThat(vm.root.resolve("runs")).hasContent("10\n2\n33\n1");
    }

    @Test
    void runsEachOfManyAttemptsOnceAndForgetsAllTrace() throws IOException {
        Worker worker = vm.prepared(script("echo $i >>\"$GATES/runs\"; echo log; [ $i != 5 ] || echo >made"));
        worker.start(tasks(IntStream.rangeClosed(1, 120).toArray()), 4);
        until(worker, report -> report.ended().size() == 121);
        worker.forget(LongStream.rangeClosed(1, 1000).boxed().toList());

        assertThat(Files.readAllLines(vm.root.resolve("runs"))).hasSize(120).doesNotHaveDuplicates();
        assertThat(worker.await(Duration.ZERO).ended()).hasSize(1);
        try (Stream<Path> files = Files.walk(vm.root)) {
            assertThat(files.map(file -> file.getFileName().toString())).doesNotContain("5", "5.out", "5.err", "made");
        }
    }

    @Test
    void aSuspendedAttemptStandsStillWithAllItsProcessesAndAnotherLinkLetsItGoOn() throws IOException {
        Worker worker = vm.prepared(
                script(
                        "[ $i = 2 ] || timeout 60 sh -c 'echo $$ >\"$GATES/pid\"; until [ -e \"$GATES/go\" ]; do sleep 0.02; done'; echo whole"));
        worker.start(tasks(1), 2);
        Path pid = vm.root.resolve("pid");
        until(worker, report -> pid.toFile().length() > 0);

        worker.suspend(List.of(1L));
        vm.openGate("go");
        worker.start(tasks(2), 2);
        ended(worker, 2);

        assertThat(worker.await(Duration.ofMillis(300)).running()).hasSize(1);
        assertThat(Path.of("/proc", Files.readString(pid).strip(), "status"))
                .content()
                .contains("T (stopped)");
        Worker next = vm.link();
        next.suspend(List.of());
        assertThat(LocalVm.collected(next, 1L)).containsEntry("1 STDOUT", "whole\n");
    }

    @Test
    void aLowerLimitCountsWhatAlreadyRuns() throws IOException {
        Worker worker = vm.prepared(script("gate $i"));
        worker.start(tasks(1), 1);
        until(worker, report -> report.running().size() == 1);
        worker.start(tasks(2, 3), 2);
        until(worker, report -> report.running().size() == 2);
        worker.start(List.of(), 1);
        vm.openGate("1");
        ended(worker, 1);

        assertThat(worker.await(Duration.ofMillis(200)).queued()).containsExactly(3L);
        vm.openGate("2");
        vm.openGate("3");
        assertThat(ended(worker, 3).exitStatus()).hasValue(0);
    }

    @Test
    void killsQueuedAndRunningAttemptsWithAllTheirProcesses() throws IOException {
        Worker worker = vm.prepared(script("""
                [ $i = 3 ] && exit
                trap '' TERM; echo so far; echo >made
                timeout 60 sh -c 'echo $$ >"$GATES/pid"; exec sleep 60'
                """));
        worker.start(tasks(1, 2, 3), 1);
        awaitFile("pid");
        worker.kill(List.of(1L, 2L, 99L));

        assertThat(ended(worker, 1).exitStatus()).isEmpty();
        assertThat(ended(worker, 2).exitStatus()).isEmpty();
        assertThat(ended(worker, 3).exitStatus()).hasValue(0);
        assertThat(collected(worker, 1L, 2L)).isEqualTo(Map.of("1 STDOUT", "so far\n", "1/made", "\n"));
        assertGone("pid");
        worker.kill(List.of(3L));
        assertThat(ended(worker, 3).exitStatus()).hasValue(0);
    }

    @Test
    void endsWhatATaskLeavesBehind() throws IOException {
        Worker worker = vm.prepared(script("trap '' TERM; sleep 60 & echo $! >\"$GATES/pid\""));
        worker.start(tasks(1), 1);

        assertThat(ended(worker, 1).exitStatus()).hasValue(0);
        assertGone("pid");
    }

    @Test
    void survivesTasksThatSignalTheirWholeGroupOrRemoveTheirFolder() throws IOException {
        Worker worker =
                vm.prepared(script("case $i in 1) kill 0;; 2) kill -s KILL 0;; 3) rm -r \"$PWD\";; 4) touch a;; esac"));
        worker.start(tasks(1, 2, 3, 4), 1);
        ended(worker, 4);

        assertThat(worker.await(Duration.ZERO).ended())
                .extracting(ended -> ended.exitStatus().orElseThrow())
                .containsExactly(0, 143, 137, 0, 0);
    }

    @Test
    void aNewLinkAdoptsAttemptsAndTheOldOneCanDoNothing() throws IOException {
        Worker old = vm.prepared(script("echo $i >>\"$GATES/runs\"; [ $i != 2 ] || gate end"));
        old.start(tasks(1, 2, 3), 1);
        until(old, report -> report.ended().size() == 2 && report.running().size() == 1);

        Worker worker = vm.link();
        assertThatIOException().isThrownBy(() -> old.kill(List.of(2L)));
        worker.start(tasks(1, 2, 3), 1);

        Worker.Report report = worker.await(Duration.ZERO);
        assertThat(report.prepared()).isTrue();
        assertThat(report.running()).extracting(Worker.Running::attempt).containsExactly(2L);
        assertThat(report.queued()).containsExactly(3L);
        worker.close();
        vm.openGate("end");
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(vm.root.resolve("runs")).hasContent("1\n2\n3"));
        assertThat(ended(vm.link(), 3).exitStatus()).hasValue(0);
    }

    @Test
    void aRebootKeepsResultsAndEndsWhatRan() throws IOException {
        Worker old = vm.prepared(script(
                "echo $i >out$i; [ $i != 2 ] || { echo >\"$GATES/began\"; gate never; }; exit 5",
                "out$TYCOON_TASK_INDEX"));
        old.start(tasks(1, 2), 1);
        awaitFile("began");
        vm.reboot();

        Worker worker = vm.link();
        worker.start(tasks(1, 2, 3), 1);

        assertThat(ended(worker, 1).exitStatus()).hasValue(5);
        assertThat(ended(worker, 2).exitStatus()).isEmpty();
        assertThat(collected(worker, 1L, 2L, 3L)).containsOnlyKeys("1/out1", "3/out3");
    }

    @Test
    void closingFailsACallThatWaits() throws IOException {
        Worker worker = vm.prepared(script("true"));
        CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(worker::close);

        assertThatIOException().isThrownBy(() -> worker.await(Duration.ofHours(1)));
    }

    private void awaitFile(String name) {
        await().atMost(Duration.ofSeconds(30))
                .until(() -> vm.root.resolve(name).toFile().length() > 0);
    }

    /** A process that nobody has reaped has no root directory. */
    private void assertGone(String pidFile) throws IOException {
        Path root = Path.of("/proc", Files.readString(vm.root.resolve(pidFile)).strip(), "root");
        await().atMost(Duration.ofSeconds(30)).until(() -> !Files.exists(root));
    }
}
