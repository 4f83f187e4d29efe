package tycoon.broker;

import java.util.List;
import tycoon.broker.worker.Worker;
import tycoon.protocol.broker.Stage;

/** Where a job's tasks lie in its stages. A stage is known by its place, from 0, and tasks are numbered on through them all. */
record Stages(List<Stage> stages) {
    /** How many tasks the stages before one have. */
    int before(int stage) {
        return stages.stream().limit(stage).mapToInt(Stage::tasks).sum();
    }

    int of(int task) {
        int stage = 0;
        while (stage < stages.size() - 1 && task > before(stage + 1)) {
            stage++;
        }
        return stage;
    }

    boolean isLast(int task) {
        return of(task) == stages.size() - 1;
    }

    /** The tasks whose outputs one reads, as the first and one past the last. */
    int[] readBy(int task) {
        int stage = of(task);
        if (stage == 0) {
            return new int[] {0, 0};
        }
        int same = task - stages.get(stage - 1).tasks();
        return stages.get(stage).reads() == Stage.Reads.SAME
                ? new int[] {same, same + 1}
                : new int[] {before(stage - 1) + 1, before(stage) + 1};
    }

    /** Where in a VM a task's outputs are kept for the next stage. */
    Worker.Shelf shelf(int task) {
        return new Worker.Shelf(of(task), task - before(of(task)));
    }

    /** How many times its even part of what is left a stage is to spend. */
    double emphasis(int stage) {
        return stages.get(stage).weight()
                / stages.stream()
                        .skip(stage)
                        .mapToDouble(Stage::weight)
                        .average()
                        .orElseThrow();
    }
}
