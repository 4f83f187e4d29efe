package tycoon.cli.jobfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * A line of a script that holds flags, such as {@code #PBS -N sweep}.
 *
 * @param late whether a command comes before it, so that no batch system would read it
 */
record Directive(Kind kind, String flags, Place place, boolean late) {
    /** A prefix in another letter case is taken for a comment unless a flag follows it. */
    private static final Pattern LINE =
            Pattern.compile("#(?:(PBS|SBATCH|TYCOON)(?=[\\s-])|(?i:(PBS|SBATCH|TYCOON))(?=\\s+-))(.*)", Pattern.DOTALL);

    /** Whose flags they are. */
    enum Kind {
        PBS,
        SBATCH,
        TYCOON
    }

    static List<Directive> allIn(String script, Place file) {
        List<Directive> directives = new ArrayList<>();
        boolean late = false;
        int number = 0;
        for (String typed : script.split("\n", -1)) {
            number++;
            // Lines that are pasted from a web page bring no-break spaces with them.
            String line = typed.replace('\u00A0', ' ').strip();
            Matcher match = LINE.matcher(line);
            if (match.matches()) {
                String prefix = Objects.requireNonNullElse(match.group(1), match.group(2));
                directives.add(new Directive(
                        Kind.valueOf(prefix.toUpperCase(Locale.ROOT)),
                        match.group(3).strip(),
                        file.at(number),
                        late));
            }
            late |= !line.isEmpty() && !line.startsWith("#") && !(number == 1 && line.startsWith(":"));
        }
        return directives;
    }

    /** Fills in a picocli model, and returns the words that it has no place for. */
    List<String> parseInto(Object options) {
        try {
            List<String> words = words();
            // A flag that a word processor has spoilt might be any flag, even one that must be refused.
            if (words.stream().anyMatch(word -> word.matches("(?s)[\u2010-\u2015\u2212].*"))) {
                throw new IllegalArgumentException("a flag starts with a typographic dash: type - in its place");
            } else if (kind == Kind.SBATCH && words.stream().anyMatch(word -> word.matches("(?s)-++(\\P{Alnum}.*)?"))) {
                throw new IllegalArgumentException(
                        "a dash has no flag after it: write the flag's name straight after it");
            }
            return new CommandLine(options)
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .setUnmatchedArgumentsAllowed(true)
                    .setAbbreviatedOptionsAllowed(kind == Kind.SBATCH)
                    .parseArgs(words.toArray(String[]::new))
                    .unmatched();
        } catch (ParameterException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Splits at spaces outside quotes, up to a comment. PBS reads quotes within a word later, so there they stay. */
    private List<String> words() {
        List<String> words = new ArrayList<>();
        for (String word : Quoting.split(flags, " \t", true)) {
            boolean keepsQuotes =
                    kind == Kind.PBS && !word.startsWith("\"") && !word.startsWith("'") && word.contains("=");
            words.add(keepsQuotes ? word : Quoting.remove(word));
        }
        return words;
    }

    @Override
    public String toString() {
        return "#" + kind + " " + flags;
    }
}
