package tycoon.protocol.broker;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;

/**
 * Some of a job's tasks, which start when all those before them have succeeded.
 *
 * @param weight its part of the budget is in proportion to this
 */
public record Stage(Name name, int tasks, double weight, Reads reads) {
    public static final int MAX_STAGES = 32;

    /** Whose outputs a task is given, of the stage before. */
    public enum Reads {
        ALL,
        /** Those of the task that has the same place in its stage. */
        SAME;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Stage {
        Limits.requireCount(tasks, TaskArray.MAX_TASKS, "tasks");
        QueueApi.requireWeight(weight);
    }

    /** The array of a job with these stages, whose tasks are numbered on from 1 through all of them. */
    public static TaskArray numbering(List<Stage> stages) {
        Limits.requireCount(stages.size(), MAX_STAGES, "stages");
        if (stages.stream().map(Stage::name).distinct().count() < stages.size()) {
            throw new IllegalArgumentException("each stage needs a name of its own");
        }
        for (int index = 0; index < stages.size(); index++) {
            Stage stage = stages.get(index);
            if (stage.reads() == Reads.SAME
                    && (index == 0 || stages.get(index - 1).tasks() != stage.tasks())) {
                throw new IllegalArgumentException("the stage " + stage.name()
                        + " reads task for task, so it needs as many tasks as a stage before it");
            }
        }
        return new TaskArray(
                List.of(new TaskArray.Span(
                        1, stages.stream().mapToInt(Stage::tasks).sum(), 1)),
                Optional.empty());
    }
}
