package tycoon.sim.trace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Splits the lines of a table, whether it is set in columns or delimited. */
final class Cells {
    private static final Pattern RULE = Pattern.compile("[- ]*-[- ]*");
    private static final Pattern DASHES = Pattern.compile("-+");
    private static final Pattern PADDING = Pattern.compile("^\\h+|(?<!\\h)\\h+$");

    private Cells() {}

    /** Whether a line is the dashes that stand under the headings of columns. */
    static boolean isRule(String line) {
        return RULE.matcher(line).matches();
    }

    /** How to split a table that starts with these two lines. */
    static Function<String, List<String>> splitter(String header, String next) {
        if (isRule(next)) {
            List<MatchResult> columns = DASHES.matcher(next).results().toList();
            return line -> columns.stream()
                    .map(column -> bare(line.substring(
                            Math.min(column.start(), line.length()), Math.min(column.end(), line.length()))))
                    .toList();
        }
        char delimiter = (char) "|\t;,"
                .chars()
                .filter(mark -> header.indexOf(mark) >= 0)
                .findFirst()
                .orElse('|');
        // sacct quotes nothing, so in its own output a quotation mark is part of a job's name.
        if (delimiter == '|' && !header.contains("\"")) {
            return line -> Arrays.stream(line.split("\\|", -1)).map(Cells::bare).toList();
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        return line -> quoted(line, format);
    }

    private static List<String> quoted(String line, CSVFormat format) {
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream().flatMap(row -> row.stream().map(Cells::bare)).toList();
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("its quotation marks do not pair up", e);
        }
    }

    private static String bare(String cell) {
        return PADDING.matcher(cell).replaceAll("");
    }
}
