package tycoon.cli.jobfile;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import tycoon.protocol.TypedText;

/** Reads a job file in whichever format it has. */
public final class JobFile {
    private static final Set<String> SCRIPT_ENDINGS =
            Set.of("", "sh", "bash", "pbs", "qsub", "sbatch", "slurm", "job", "txt");

    private enum Format {
        YAML,
        SCRIPT,
        XRSL,
        JSDL
    }

    private JobFile() {}

    /** The job that a file describes. The environment is that of whoever submits it. */
    public static JobDraft read(Path file, Map<String, String> environment) {
        return read(TypedText.read(file), file, environment);
    }

    static JobDraft read(String text, Path file, Map<String, String> environment) {
        Place place = Place.of(file);
        if (text.isBlank()) {
            throw place.failure("the file is empty", "Write the job in it, or give a command after --.");
        }
        String name = String.valueOf(file.getFileName());
        JobDraft draft = new JobDraft(place, environment);
        draft.nameAfter(name);
        switch (formatOf(text, name, place)) {
            case YAML -> YamlJob.read(text, place, draft);
            case SCRIPT -> JobScript.read(text, place, draft);
            case XRSL -> XrslJob.read(text, place, draft);
            case JSDL -> JsdlJob.read(text, place, draft);
        }
        return draft;
    }

    /** A sure sign in the content comes first, then the name's ending, and then what the content looks like. */
    private static Format formatOf(String text, String name, Place place) {
        String start = text.stripLeading();
        String ending = name.lastIndexOf('.') > 0 ? Values.lower(name.substring(name.lastIndexOf('.') + 1)) : "";
        if (start.startsWith("#!")) {
            return Format.SCRIPT;
        } else if (startsWith(start, "<[?!A-Za-z]")) {
            return Format.JSDL;
        } else if (startsWith(start, "[&+]\\s*\\(|\\(\\*")) {
            return Format.XRSL;
        }
        return switch (ending) {
            case "yaml", "yml", "json" -> Format.YAML;
            case "xrsl", "rsl" -> Format.XRSL;
            case "jsdl", "xml" -> Format.JSDL;
            default -> likeliest(text, ending, place);
        };
    }

    private static Format likeliest(String text, String ending, Place place) {
        String first = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        if (startsWith(first, "---|%YAML|[A-Za-z_-]+ *:(\\s|$)")
                || startsWith(text.stripLeading(), "\\{\\s*\"\\w+\"\\s*:")) {
            return Format.YAML;
        } else if (SCRIPT_ENDINGS.contains(ending)
                || !Directive.allIn(text, place).isEmpty()) {
            return Format.SCRIPT;
        }
        throw place.failure(
                "this is not YAML, xRSL or JSDL, and nothing marks it as a script",
                "Start a script with a line such as #!/bin/sh, or give a command after --.");
    }

    private static boolean startsWith(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).lookingAt();
    }
}
