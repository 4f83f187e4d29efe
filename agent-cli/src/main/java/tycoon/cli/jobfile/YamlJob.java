package tycoon.cli.jobfile;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Tycoon's own format. It is read from the parser's events and never built into objects, so a scalar stays the text
 * that was typed, and neither an alias nor nesting can multiply the work.
 */
final class YamlJob {
    private static final String QUOTE_IT =
            "Check the indentation, and put quotes round text that holds any of : # * & ! [ {.";

    private final String source;
    private final Iterator<Event> events;
    private final Place file;
    private final JobDraft draft;
    private final Set<String> seen = new HashSet<>();
    private Optional<Place> shellLine = Optional.empty();
    private Place here;

    private YamlJob(String text, Place file, JobDraft draft) {
        // With all the text in one buffer, no character is split between two.
        LoadSettings settings =
                LoadSettings.builder().setBufferSize(text.length() + 1).build();
        this.events = new Parse(settings).parseString(text).iterator();
        this.source = text;
        this.file = file;
        this.draft = draft;
        this.here = file.at(1);
    }

    static void read(String text, Place file, JobDraft draft) {
        YamlJob job = new YamlJob(text, file, draft);
        try {
            job.document();
        } catch (MarkedYamlEngineException e) {
            job.blameNoBreakSpace();
            Place place =
                    e.getProblemMark().map(mark -> file.at(mark.getLine() + 1)).orElse(job.here);
            throw place.failure("this is not YAML: " + e.getProblem(), QUOTE_IT);
        } catch (ReaderException e) {
            String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
            throw file.at(before.split("\n", -1).length)
                    .failure(String.format("YAML does not allow the character U+%04X", e.getCodePoint()), "Remove it.");
        } catch (YamlEngineException e) {
            throw job.here.failure("this is not YAML: " + e.getMessage(), QUOTE_IT);
        } catch (IllegalArgumentException e) {
            throw job.here.refusal(e);
        }
    }

    private void document() {
        next();
        if (!is(next(), Event.ID.DocumentStart) || !is(next(), Event.ID.MappingStart)) {
            blameNoBreakSpace();
            throw here.failure("a job is a list of keys and their values", "Write lines such as 'command: make test'.");
        }
        for (Event key = next(); !is(key, Event.ID.MappingEnd); key = next()) {
            entry(text(key));
        }
        next();
        if (!is(next(), Event.ID.StreamEnd)) {
            throw here.failure("a second document starts here", "Put each job in a file of its own.");
        } else if (seen.contains("stages")
                && Stream.of("command", "script", "array").anyMatch(seen::contains)) {
            throw file.failure(
                    "a job with stages has no command, script or array of its own",
                    "Give each stage its 'command' and 'tasks'.");
        } else if (Stream.of("command", "script", "stages").noneMatch(seen::contains)) {
            throw file.failure(
                    "the job has neither a command nor a script", "Add a line such as 'command: make test'.");
        } else if (shellLine.isPresent() && seen.contains("script")) {
            throw shellLine
                    .get()
                    .failure(
                            "the job has both a script and a shell line to run",
                            "Keep one, or write the command as a list of the script's arguments.");
        }
    }

    /** Text from a web page looks right, so the parser's own complaint would be a riddle. */
    private void blameNoBreakSpace() {
        Matcher space = Pattern.compile("(?m)^ *([\\w-]+:|-)?\\u00A0").matcher(source);
        if (space.find()) {
            throw file.at(source.substring(0, space.end()).split("\n", -1).length)
                    .failure(
                            "YAML does not take a no-break space (U+00A0) for a space",
                            "Type the line's spaces again.");
        }
    }

    private void entry(String typed) {
        String key = Values.lower(typed).replace('-', '_');
        Optional<Setting> setting = Stream.of(Setting.values())
                .filter(known -> known.key().equals(key))
                .findAny();
        if (!keys().contains(key)) {
            throw here.failure(
                    "there is no key " + Values.quoted(typed) + suggestion(key),
                    "The keys are " + String.join(", ", keys()) + ".");
        } else if (!seen.add(key)) {
            throw here.failure("the key '" + key + "' is given twice", "Keep one.");
        }
        Event value = next();
        if (setting.isPresent()) {
            setting(setting.get(), value);
        } else if (key.equals("command")) {
            command(value);
        } else if (key.equals("stages")) {
            stages(value);
        } else if (key.equals("script")) {
            script(filled(key, value));
        } else if (!filled(key, value).equals("1")) {
            throw here.failure(
                    "this release reads only version 1 of the format", "Write 'version: 1', or upgrade Tycoon.");
        }
    }

    private void command(Event value) {
        if (is(value, Event.ID.SequenceStart)) {
            List<String> words = new ArrayList<>();
            items(words::add);
            draft.command(words);
        } else {
            draft.shellLine(text(value));
            shellLine = Optional.of(here);
        }
    }

    private void stages(Event value) {
        StagesDraft stages = new StagesDraft();
        for (Event item = is(value, Event.ID.SequenceStart) ? next() : value;
                !is(item, Event.ID.SequenceEnd);
                item = next()) {
            if (!is(value, Event.ID.SequenceStart) || !is(item, Event.ID.MappingStart)) {
                throw here.failure(
                        "'stages' is a list, each with a name and a command",
                        "Start each with a line such as '- name: map'.");
            }
            for (Event key = next(); !is(key, Event.ID.MappingEnd); key = next()) {
                String name = Values.lower(text(key));
                stages.set(name, filled(name, next()));
            }
            stages.endStage();
        }
        stages.applyTo(draft);
    }

    private void script(String text) {
        if (text.matches("[\\w.-]{1,200}\\.\\w+")
                && Files.isRegularFile(file.folder().resolve(text))) {
            throw here.failure(
                    "'script' holds a script's text, and not the name of its file",
                    "Write 'command: ./" + text + "' and 'inputs: [" + text + "]'.");
        }
        draft.script(text);
    }

    private void setting(Setting setting, Event value) {
        if (setting == Setting.ENV && is(value, Event.ID.MappingStart)) {
            variables();
        } else if (setting.isList() && is(value, Event.ID.SequenceStart)) {
            items(item -> setting.set(draft, item, here));
        } else if (!setting.isList() || !text(value).isEmpty()) {
            setting.set(draft, filled(setting.key(), value), here);
        }
    }

    private void variables() {
        Set<String> names = new HashSet<>();
        for (Event key = next(); !is(key, Event.ID.MappingEnd); key = next()) {
            String name = text(key);
            if (!names.add(name)) {
                throw here.failure("the variable " + Values.quoted(name) + " is given twice", "Keep one.");
            }
            draft.variable(name, text(next()));
        }
    }

    private void items(Consumer<String> reader) {
        for (Event item = next(); !is(item, Event.ID.SequenceEnd); item = next()) {
            reader.accept(text(item));
        }
    }

    private String filled(String key, Event value) {
        String text = text(value);
        if (text.isBlank()) {
            throw here.failure("the key '" + key + "' has no value", "Give it one, or leave it out.");
        }
        return text;
    }

    private String text(Event event) {
        if (!(event instanceof ScalarEvent scalar)) {
            throw here.failure("one value belongs here, and not a nested list or mapping", QUOTE_IT);
        } else if (scalar.getTag()
                .filter(tag -> !tag.equals("tag:yaml.org,2002:str"))
                .isPresent()) {
            throw here.failure("a job file takes no tags", "Put quotes round text that starts with !.");
        }
        return scalar.getValue();
    }

    private Event next() {
        Event event = events.next();
        here = event.getStartMark().map(mark -> file.at(mark.getLine() + 1)).orElse(here);
        if (is(event, Event.ID.Alias)) {
            throw here.failure(
                    "a job file takes no aliases",
                    "Write the value out, and put quotes round text that starts with *.");
        }
        return event;
    }

    private static boolean is(Event event, Event.ID kind) {
        return event.getEventId() == kind;
    }

    private static List<String> keys() {
        return Stream.concat(
                        Stream.of("version", "command", "script", "stages"),
                        Stream.of(Setting.values()).map(Setting::key))
                .toList();
    }

    private static String suggestion(String key) {
        String nearest = Collections.min(keys(), Comparator.comparingInt(known -> distance(key, known)));
        return distance(key, nearest) <= nearest.length() / 2 + 1 ? "; did you mean '" + nearest + "'?" : "";
    }

    /** How many letters must change, where a word that starts the other counts as one. */
    private static int distance(String typed, String known) {
        if (typed.length() > 2 && (known.startsWith(typed) || typed.startsWith(known))) {
            return 1;
        }
        int[] row = IntStream.rangeClosed(0, known.length()).toArray();
        for (int i = 0; i < typed.length(); i++) {
            int[] above = row.clone();
            row[0] = i + 1;
            for (int j = 0; j < known.length(); j++) {
                int change = above[j] + (typed.charAt(i) == known.charAt(j) ? 0 : 1);
                row[j + 1] = Math.min(change, Math.min(above[j + 1], row[j]) + 1);
            }
        }
        return row[known.length()];
    }
}
