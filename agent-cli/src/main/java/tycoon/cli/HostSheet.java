package tycoon.cli;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.TypedText;

/**
 * Reads a table of hosts and numbers as people and spreadsheets save it: with commas, semicolons, tabs or bars, with or
 * without a header, and with titles, comments, empty rows and further columns.
 */
final class HostSheet {
    private static final int MAX_MEBIBYTES = 32;
    private static final int MAX_SHOWN = 40;
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final Pattern NUMBER = Pattern.compile("\\+?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?");
    private static final Pattern GROUPED = Pattern.compile("\\+?[1-9][0-9]{0,2}[.,][0-9]{3}");
    private static final Pattern THOUSANDS =
            Pattern.compile("[1-9][0-9]{0,2}([.,'\\h])[0-9]{3}(?:\\1[0-9]{3}){0,5}(?:(?!\\1)[.,][0-9]+)?");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\h\\u200B\\uFEFF]+|[\\s\\h\\u200B\\uFEFF]+$");

    /** A host and its numbers, in the order asked for. */
    record Row(String host, List<Double> numbers) {}

    private record Line(long number, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** Without the empty cells that a spreadsheet adds at the end. */
        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    private final String source;
    private final List<String> headings;

    private HostSheet(String source, List<String> headings) {
        this.source = source;
        this.headings = headings;
    }

    /** The rows of a file whose columns are {@code host} and some others, which hold numbers from 0 up. */
    static List<Row> read(Path file, String... columns) {
        return parse(file.toString(), TypedText.read(file, MAX_MEBIBYTES), columns);
    }

    /** The one number of each host, for a file that names the hosts of a market. */
    static Map<Name, Double> byName(Path file, String column) {
        Map<Name, Double> numbers = new HashMap<>();
        HostSheet sheet = new HostSheet(file.toString(), List.of("host", column));
        for (Row row : sheet.rows(
                TypedText.read(file, MAX_MEBIBYTES), host -> new Name(host.toLowerCase(Locale.ROOT)).text())) {
            numbers.put(new Name(row.host()), row.numbers().get(0));
        }
        return numbers;
    }

    static List<Row> parse(String source, String text, String... columns) {
        return new HostSheet(
                        source,
                        Stream.concat(Stream.of("host"), Stream.of(columns)).toList())
                .rows(text, UnaryOperator.identity());
    }

    private List<Row> rows(String text, UnaryOperator<String> hostName) {
        char delimiter = delimiterOf(text);
        List<Line> lines = lines(text, delimiter);
        Optional<Line> header = lines.stream()
                .filter(line -> !columnsIn(line.cells()).contains(-1))
                .findFirst();
        List<Integer> columns = header.map(line -> columnsIn(line.cells()))
                .orElse(IntStream.range(0, headings.size()).boxed().toList());
        int width = header.map(Line::width).orElse(headings.size());
        List<Line> body = lines.stream()
                .filter(line -> header.isEmpty()
                        || (line.number() > header.get().number()
                                && !line.cells().equals(header.get().cells())))
                .toList();
        if (body.isEmpty()) {
            throw new Failure(ErrorCode.LOCAL, source + " lists no hosts", form());
        }
        // Where the numbers that can be read only one way show the decimal mark, they settle the others.
        Set<Character> marks = body.stream()
                .flatMap(line -> columns.stream().skip(1).map(line::cell))
                .filter(cell -> markOf(cell) != 0
                        && NUMBER.matcher(cell).matches()
                        && !GROUPED.matcher(cell).matches())
                .map(HostSheet::markOf)
                .collect(Collectors.toSet());
        Set<Character> decimalMarks = marks.isEmpty() && delimiter != ';' ? Set.of('.') : marks;
        Map<String, Long> seen = new HashMap<>();
        List<Row> rows = new ArrayList<>();
        for (Line line : body) {
            if (line.width() > width) {
                throw fault(
                        line,
                        width,
                        "there are more than " + width + " columns",
                        "Write decimals with a point, and quote text that has a comma.");
            }
            String host = host(line, columns.get(0), hostName);
            Long first = seen.putIfAbsent(host, line.number());
            if (first != null) {
                throw fault(line, columns.get(0), shown(host) + " is also on line " + first, "List each host once.");
            }
            rows.add(new Row(
                    host,
                    IntStream.range(1, columns.size())
                            .mapToObj(index -> number(line, columns.get(index), headings.get(index), decimalMarks))
                            .toList()));
        }
        return rows;
    }

    /** The delimiter that makes a header of some line, or else the first of the rarer ones that the last row has. */
    private char delimiterOf(String text) {
        List<String> start = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.startsWith("```"))
                .limit(50)
                .toList();
        for (char delimiter : DELIMITERS) {
            if (start.stream()
                    .anyMatch(line -> !columnsIn(
                                    List.of(line.replace("\"", "").split(Pattern.quote(String.valueOf(delimiter)), -1)))
                            .contains(-1))) {
                return delimiter;
            }
        }
        String last = start.isEmpty() ? "" : start.get(start.size() - 1).strip();
        return DELIMITERS.stream()
                .skip(1)
                .filter(delimiter -> last.indexOf(delimiter) >= 0)
                .findFirst()
                .orElse(',');
    }

    private List<Line> lines(String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        // Comments are blanked rather than skipped, so that the lines keep their numbers. DOS ends a file with Ctrl-Z.
        String plain = text.replaceAll("(?md)^(?:[ \\t]*#.*|```.*|\"?sep=.\"?)$|\\x1A\\s*\\z", "");
        List<Line> lines = new ArrayList<>();
        long number = 1;
        try (CSVParser parser = format.parse(new StringReader(plain))) {
            for (CSVRecord record : parser) {
                Line line = new Line(
                        number, record.stream().map(HostSheet::unpadded).toList());
                if (line.width() > 0) {
                    lines.add(line);
                }
                number = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            String line = plain.lines().skip(number - 1).findFirst().orElse("");
            int column = (int) line.substring(0, Math.max(0, line.indexOf('"')))
                    .chars()
                    .filter(next -> next == delimiter)
                    .count();
            throw fault(
                    new Line(number, List.of()),
                    column,
                    "a quotation mark is not closed at the end of its cell",
                    "Close it, or take it out.");
        }
        return lines;
    }

    private static String unpadded(String cell) {
        return PADDING.matcher(cell).replaceAll("");
    }

    /** Where each heading is among some cells, or -1. A heading may have a unit in brackets. */
    private List<Integer> columnsIn(List<String> cells) {
        List<String> words = cells.stream()
                .map(cell -> unpadded(cell.indexOf('(') > 0 ? cell.substring(0, cell.indexOf('(')) : cell)
                        .toLowerCase(Locale.ROOT))
                .toList();
        return headings.stream()
                .map(heading -> words.indexOf(heading) == words.lastIndexOf(heading) ? words.indexOf(heading) : -1)
                .toList();
    }

    private String host(Line line, int column, UnaryOperator<String> hostName) {
        String cell = line.cell(column);
        if (cell.isEmpty()) {
            throw fault(line, column, "the host is missing", form());
        } else if (cell.equalsIgnoreCase("total") || cell.equalsIgnoreCase("sum")) {
            throw fault(line, column, shown(cell) + " looks like a row of totals, not a host", "Take the row out.");
        }
        try {
            return hostName.apply(cell);
        } catch (IllegalArgumentException e) {
            throw fault(line, column, String.valueOf(e.getMessage()), "'tycoon hosts' lists the hosts.");
        }
    }

    private double number(Line line, int column, String heading, Set<Character> decimalMarks) {
        String cell = ungrouped(line.cell(column));
        if (cell.isEmpty()) {
            throw fault(line, column, "the " + heading + " is missing", form());
        } else if (cell.length() > 100 || !NUMBER.matcher(cell).matches()) {
            throw fault(line, column, "the " + heading + " " + shown(cell) + " is not a number from 0 up", form());
        } else if (GROUPED.matcher(cell).matches() && !decimalMarks.equals(Set.of(markOf(cell)))) {
            throw fault(
                    line,
                    column,
                    "the " + heading + " " + shown(cell) + " may have decimals or thousands",
                    "Add a 0 after decimals, and write thousands without a mark.");
        }
        double value = Double.parseDouble(cell.replace(',', '.'));
        if (value > 1e18) {
            throw fault(line, column, "the " + heading + " " + shown(cell) + " is too large", "Keep it under 1e18.");
        }
        return value;
    }

    /** Takes out marks between thousands, where they can be nothing else. */
    private static String ungrouped(String cell) {
        Matcher grouped = THOUSANDS.matcher(cell);
        return grouped.matches() && !GROUPED.matcher(cell).matches()
                ? cell.replace(grouped.group(1), "").replace(',', '.')
                : cell;
    }

    private static char markOf(String number) {
        return number.contains(",") ? ',' : number.contains(".") ? '.' : 0;
    }

    private String form() {
        return "Each row is " + String.join(",", headings)
                + ", as is the header if there is one; numbers are plain, such as 2 or 0.25.";
    }

    private Failure fault(Line line, int column, String cause, String remedy) {
        return new Failure(
                ErrorCode.LOCAL,
                source + ", line " + line.number() + ", column " + (column + 1) + ": " + cause,
                remedy);
    }

    private static String shown(String cell) {
        return "'" + Printable.of(cell, MAX_SHOWN) + "'";
    }
}
