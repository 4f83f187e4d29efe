package tycoon.broker;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tycoon.broker.worker.Worker;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.TaskStatus;

/** Sees that a VM has the outputs that its tasks read of the stage before. */
record Porter(Means means, JobId id, int vm, Stages stages) {
    /** Has the VM keep what some attempts of its own have made, before it forgets them. */
    void shelve(Worker worker, List<Result> results) throws IOException {
        List<Integer> kept = new ArrayList<>();
        for (TaskStatus task : results.stream().map(Result::status).toList()) {
            if (task.state() == TaskStatus.State.DONE && !stages.isLast(task.index())) {
                worker.shelve(task.attempt().orElseThrow(), stages.shelf(task.index()));
                kept.add(task.index());
            }
        }
        note(kept);
    }

    /** Sends whatever it lacks for some tasks. */
    void supply(Worker worker, List<Worker.Assignment> tasks) throws IOException {
        Shelves shelves = means.store().job(id).notes().shelves();
        List<Integer> lacking = tasks.stream()
                .map(task -> stages.readBy(task.index()))
                .flatMap(range -> IntStream.range(range[0], range[1]).boxed())
                .distinct()
                .filter(task -> !shelves.holds(vm, task))
                .toList();
        for (int task : lacking) {
            Optional<Result.Piece> outputs = Optional.ofNullable(means.store()
                            .read(sql -> new HistoryTables(sql, id).of(List.of(task)))
                            .get(task))
                    .flatMap(result -> result.piece(Worker.Part.OUTPUTS));
            try (InputStream archive =
                    outputs.isPresent() ? means.files().open(id, outputs.get()) : InputStream.nullInputStream()) {
                worker.supply(
                        stages.shelf(task),
                        archive,
                        outputs.map(Result.Piece::length).orElse(0L));
            }
        }
        note(lacking);
    }

    private void note(List<Integer> tasks) {
        if (!tasks.isEmpty()) {
            means.store()
                    .change(
                            id,
                            change -> change.note(
                                    notes -> notes.with(notes.shelves().holding(vm, tasks))));
        }
    }
}
