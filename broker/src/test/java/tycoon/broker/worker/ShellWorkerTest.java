package tycoon.broker.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.broker.worker.LocalVm.collected;
import static tycoon.broker.worker.LocalVm.ended;
import static tycoon.broker.worker.LocalVm.script;
import static tycoon.broker.worker.LocalVm.tasks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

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
}
