package tycoon.cli.jobfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.JobSpec;

/** A script, with the directives of at most one batch system and any of Tycoon's own, which override them. */
final class JobScript {
    // Reading a directive, or a word of one, costs a thousand times its size. Real scripts have a few dozen.
    private static final int MAX_DIRECTIVES = 200;
    private static final int MAX_WORDS = 2000;

    private JobScript() {}

    static void read(String text, Place file, JobDraft draft) {
        Directive.Kind system = Directive.allIn(text, file).stream()
                .filter(directive -> !directive.late())
                .map(Directive::kind)
                .filter(kind -> kind != Directive.Kind.TYCOON)
                .findFirst()
                .orElse(Directive.Kind.TYCOON);
        List<Directive> directives = take(text, system, file, draft);
        if (system == Directive.Kind.PBS) {
            new PbsJob(draft, file).read(directives);
        } else if (system == Directive.Kind.SBATCH) {
            new SlurmJob(draft, file).read(directives);
        }
        readOwn(directives, draft);
    }

    /** Makes the text the job's script, names the directives that do not count, and returns the rest. */
    static List<Directive> take(String text, Directive.Kind system, Place file, JobDraft draft) {
        if (text.length() > JobSpec.MAX_BYTES) {
            throw file.failure(
                    "a script is at most " + Sizes.format(JobSpec.MAX_BYTES) + " long",
                    "Send it with --input, and run it with a command.");
        }
        // The kernel sees a #! only at the very start.
        file.read(() -> draft.script(text.stripLeading().startsWith("#!") ? text.stripLeading() : text));
        List<Directive> counted = new ArrayList<>();
        for (Directive directive : Directive.allIn(text, file)) {
            if (directive.late()) {
                draft.notHonoured(directive.place(), directive.toString(), "it comes after the script's first command");
            } else if (directive.kind() != system && directive.kind() != Directive.Kind.TYCOON) {
                draft.notHonoured(
                        directive.place(), directive.toString(), "the script is read by its #" + system + " lines");
            } else {
                counted.add(directive);
            }
        }
        requireFew(counted, file);
        return counted;
    }

    private static void requireFew(List<Directive> directives, Place file) {
        int words = directives.stream()
                .mapToInt(directive -> directive.flags().split("\\s+", -1).length)
                .sum();
        if (directives.size() > MAX_DIRECTIVES || words > MAX_WORDS) {
            throw file.failure(
                    "a script has at most " + MAX_DIRECTIVES + " directives, of " + MAX_WORDS + " words in all",
                    "Remove those that repeat, and set variables in the script itself.");
        }
    }

    static void readOwn(List<Directive> directives, JobDraft draft) {
        for (Directive directive : directives) {
            if (directive.kind() == Directive.Kind.TYCOON) {
                directive.place().read(() -> new OwnFlags().read(directive, draft));
            }
        }
    }

    /** Warns at the first command of the job's script in which a pattern is found. */
    static void warnOfUse(String pattern, String words, Place file, JobDraft draft) {
        Predicate<String> uses = Pattern.compile(pattern).asPredicate();
        List<String> lines = draft.script().orElse("").lines().toList();
        IntStream.range(0, lines.size())
                .filter(line -> !lines.get(line).strip().startsWith("#") && uses.test(lines.get(line)))
                .findFirst()
                .ifPresent(line -> draft.warn(file.at(line + 1), words));
    }

    private static final class OwnFlags {
        @Mixin
        private JobOptions job = new JobOptions();

        @Option(names = "--budget")
        private Optional<String> budget = Optional.empty();

        void read(Directive directive, JobDraft draft) {
            List<String> unknown = directive.parseInto(this);
            if (!unknown.isEmpty()) {
                throw directive
                        .place()
                        .failure(
                                "a #TYCOON line does not take " + Values.quoted(unknown.get(0)),
                                "Write --budget or the flags of 'tycoon submit' that describe a job, each with one value.");
            }
            job.applyTo(draft, directive.place());
            budget.ifPresent(text -> Setting.BUDGET.set(draft, text, directive.place()));
        }
    }
}
