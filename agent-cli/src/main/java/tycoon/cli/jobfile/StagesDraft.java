package tycoon.cli.jobfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tycoon.protocol.Name;
import tycoon.protocol.ShellWords;
import tycoon.protocol.broker.Stage;

/** A job's stages, while they are being read. Their commands become one script, which runs that of the task's stage. */
final class StagesDraft {
    private static final String[] KEYS = {"name", "command", "tasks", "weight", "reads"};

    private final List<Stage> stages = new ArrayList<>();
    private final StringBuilder script = new StringBuilder("case $TYCOON_STAGE in\n");
    private final Map<String, String> values = new HashMap<>();

    void set(String key, String value) {
        if (values.put(Typed.oneOf(KEYS, key), value) != null) {
            throw new IllegalArgumentException(
                    "a stage's '" + key + "' is given twice: start the next stage with '- '");
        }
    }

    void endStage() {
        String name = values.get("name");
        String command = values.get("command");
        if (name == null || command == null) {
            throw new IllegalArgumentException("stage " + (stages.size() + 1) + " needs both a 'name' and a 'command'");
        }
        Stage stage = new Stage(
                new Name(name),
                Values.count(values.getOrDefault("tasks", "1")),
                Typed.weight(values.getOrDefault("weight", "1")),
                Typed.oneOf(Stage.Reads.values(), values.getOrDefault("reads", "all")));
        stages.add(stage);
        script.append(ShellWords.quote(stage.name().text()))
                .append(") exec sh -c ")
                .append(ShellWords.quote(command))
                .append(" ;;\n");
        values.clear();
    }

    void applyTo(JobDraft draft) {
        draft.stages(stages);
        draft.script(script + "esac\n");
    }
}
