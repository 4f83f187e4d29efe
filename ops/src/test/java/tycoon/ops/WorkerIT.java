package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import tycoon.agent.Agent;
import tycoon.agent.HostSet;
import tycoon.agent.VmName;
import tycoon.broker.worker.ShellWorker;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/** The broker's worker in a real VM. */
class WorkerIT extends SharedMarket {
    private static final VmName VM = new VmName(new Name("host0"), Name.DEFAULT_ACCOUNT);
    private static final String SETUP = "mkdir data; seq 9 >data/1.txt; touch data/gone data/kept";
    private static final String TASK = """
            case $TYCOON_TASK_INDEX in
                1 | 2) stat -f -c %T .; gzip -k data/1.txt && rm data/gone ;;
                3) ls data ;;
                4) echo half >made; echo begun; sleep 300 ;;
                5) fallocate -l 2G big; cat /dev/zero >>rest; exit 9 ;;
            esac
            """;

    @Test
    void runsTasksOnOverlaysThroughANewLinkAFullDiskAndAReboot() throws IOException {
        Agent agent = tenant(1000).agent();
        try (Worker first = link(agent)) {
            first.prepare(new JobId(1), VM.host(), job(), Optional.empty());
            first.start(tasks(1, 4), 1);
            await().atMost(Duration.ofSeconds(30)).until(() -> first.read(4, Worker.Part.STDOUT, 0, 99).length > 0);

            try (Worker second = link(agent)) {
                second.start(tasks(1, 5), 2);
                assertThat(ended(second, 5).exitStatus()).hasValue(9);
                assertThat(second.await(Duration.ZERO).running())
                        .extracting(Worker.Running::attempt)
                        .containsExactly(4L);
                Map<String, String> sofar = new TreeMap<>();
                second.snapshot(List.of(4L), into(sofar));
                assertThat(sofar).isEqualTo(Map.of("4 STDOUT", "begun\n", "4 OUTPUTS", "made"));
            }
        }

        agent.stop(HostSet.of(VM.host()), VM.account()).get(0).get();
        agent.start(HostSet.of(VM.host()), VM.account()).get(0).get();

        try (Worker worker = link(agent)) {
            assertThat(ended(worker, 4).exitStatus()).isEmpty();
            assertThat(ended(worker, 5).exitStatus()).hasValue(9);
            worker.forget(List.of(4L, 5L));
            worker.start(List.of(new Worker.Assignment(6, 1)), 1);
            assertThat(ended(worker, 6).exitStatus()).hasValue(0);
            Map<String, String> parts = new TreeMap<>();
            worker.collect(List.of(2L, 3L, 6L), into(parts));
            assertThat(parts)
                    .isEqualTo(Map.of(
                            "2 STDOUT",
                            "overlayfs\n",
                            "2 OUTPUTS",
                            "data/1.txt.gz",
                            "3 STDOUT",
                            "1.txt\ngone\nkept\n",
                            "6 STDOUT",
                            "overlayfs\n",
                            "6 OUTPUTS",
                            "data/1.txt.gz"));
        }
    }

    private static Worker link(Agent agent) throws IOException {
        return ShellWorker.open(line -> agent.tenant().begin(VM, line));
    }

    private static JobSpec job() {
        var program =
                new JobSpec.Program(List.of(), Optional.of(TASK), Optional.of(SETUP), Optional.empty(), List.of());
        return new JobSpec(
                Optional.empty(), program, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    private static List<Worker.Assignment> tasks(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(number -> new Worker.Assignment(number, number))
                .toList();
    }

    private static Worker.Ended ended(Worker worker, long attempt) {
        return await().until(
                        () -> worker.await(Duration.ofSeconds(1)).ended().stream()
                                .filter(ended -> ended.attempt() == attempt)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** Gathers the text of logs and the names of outputs. */
    private static Worker.Collector into(Map<String, String> parts) {
        return (attempt, part, content) -> {
            if (part != Worker.Part.OUTPUTS) {
                parts.put(attempt + " " + part, new String(content.readAllBytes(), UTF_8));
                return;
            }
            List<String> names = new ArrayList<>();
            try (var archive = new TarArchiveInputStream(content)) {
                for (var entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                    names.add(entry.getName());
                }
            }
            parts.put(attempt + " " + part, String.join(" ", names));
        };
    }
}
