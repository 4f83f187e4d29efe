package tycoon.broker.worker;

import static java.util.stream.Collectors.joining;
import static tycoon.protocol.ShellWords.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobSpec.Fact;
import tycoon.protocol.broker.Stage;

/** Turns a job into the shell functions that slots call. All that the user wrote is quoted. */
record JobScript(JobId job, Name host, JobSpec spec) {
    private static final Pattern SPECIAL =
            Pattern.compile("[*?]|\\$TYCOON_TASK_INDEX(?![A-Za-z0-9_])|\\$\\{TYCOON_TASK_INDEX}");

    String text() {
        JobSpec.Program program = spec.program();
        String streams = (spec.resultsOrUsual().joined() ? "exec 2>&1\n" : "")
                + program.stdin()
                        .map(path -> "read_from " + quote("./" + path) + "\n")
                        .orElse("");
        String command = program.script()
                        .map(script -> interpreted(script, "script"))
                        .orElse("")
                + program.command().stream().map(word -> " " + quote(word)).collect(joining());
        String setup = program.setup()
                .map(script -> launch(interpreted(script, "setup")))
                .orElse(":\n");
        return "run_task() {\n" + stages() + streams + launch(command) + "}\n"
                + "run_setup() {\n" + setup + "}\n"
                + "each_output() {\nfor output in " + outputs() + "; do \"$1\" \"$output\"; done\n}\n";
    }

    /** Tells a task its stage, its place in that, and where the outputs are that it reads. */
    private String stages() {
        StringBuilder text = new StringBuilder();
        List<Stage> stages = spec.stages().orElse(List.of());
        int before = 0;
        for (int place = 0; place < stages.size(); place++) {
            Stage stage = stages.get(place);
            String own = "$((index - " + before + "))";
            text.append("[ \"$index\" -le " + before + " ] || export TYCOON_STAGE="
                    + quote(stage.name().text()) + " TYCOON_STAGE_INDEX=" + own + " TYCOON_STAGE_TASKS="
                    + stage.tasks());
            text.append(
                    place == 0
                            ? "\n"
                            : " TYCOON_PREVIOUS=\"$state/shelves/" + (place - 1)
                                    + (stage.reads() == Stage.Reads.SAME ? "/" + own : "") + "\"\n");
            before += stage.tasks();
        }
        return text.toString();
    }

    private static String interpreted(String script, String file) {
        return (script.startsWith("#!") ? "" : "/bin/sh ") + "\"$state/" + file + "\"";
    }

    /** The words are expanded first and the variables all at once, since the user's may have the names of the slot's. */
    private String launch(String words) {
        Map<String, String> values = new LinkedHashMap<>();
        Stream.of(Fact.values()).forEach(fact -> values.put(fact.variable(), word(fact)));
        for (JobSpec.Variable variable : spec.program().environment()) {
            String quoted = quote(variable.value());
            values.put(
                    variable.name(),
                    variable.fact()
                            .map(fact -> quoted.replace("{}", "'" + word(fact) + "'"))
                            .orElse(quoted));
        }
        String assignments = values.entrySet().stream()
                .map(value -> value.getKey() + "=" + value.getValue())
                .collect(joining(" "));
        return "set -- " + words + "\nexport " + assignments + "\nbecome \"$@\"\n";
    }

    private String word(Fact fact) {
        return switch (fact) {
            case JOB_ID -> quote(job.toString());
            case TASK_INDEX -> "\"$index\"";
            case HOST -> quote(host.toString());
            case FOLDER -> "\"$folder\"";
        };
    }

    /** Patterns under the directory {@code $2}, for the task whose index is {@code $3}. */
    private String outputs() {
        List<String> patterns = spec.resultsOrUsual().outputs();
        return (patterns.isEmpty() ? List.of(".") : patterns)
                .stream()
                        .map(pattern ->
                                "\"$2\"/" + SPECIAL.matcher(quote(pattern)).replaceAll(JobScript::unquoted))
                        .collect(joining(" "));
    }

    private static String unquoted(MatchResult special) {
        return Matcher.quoteReplacement("'" + (special.group().startsWith("$") ? "\"$3\"" : special.group()) + "'");
    }
}
