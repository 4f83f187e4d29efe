package tycoon.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import tycoon.protocol.Printable;

/**
 * Plain columns for a terminal. When they are too wide, the last folds onto further lines, and a long name in the first gets
 * a line of its own: a name or a number is never cut.
 */
public final class Table {
    private static final String GAP = "  ";
    private static final int MAX_CELL = 1000;
    private static final int MIN_FOLDED_WIDTH = 16;
    private static final int SHORT_NAME = 12;

    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    /** A heading that starts with {@code >} is that of a column set flush right. */
    public Table(String... headings) {
        this.headings = List.of(headings);
        rows.add(this.headings.stream()
                .map(heading -> heading.startsWith(">") ? heading.substring(1) : heading)
                .toList());
    }

    /** Adds one cell for each column. Cells are made printable, so they may come from anywhere. */
    public Table row(Object... cells) {
        if (cells.length != headings.size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + headings);
        }
        List<String> row = new ArrayList<>();
        for (Object cell : cells) {
            row.add(Printable.of(cell.toString(), MAX_CELL));
        }
        rows.add(row);
        return this;
    }

    /** The lines, without an end to the last. */
    public String render() {
        int last = headings.size() - 1;
        int[] widths = new int[headings.size()];
        for (List<String> row : rows) {
            for (int column = 0; column <= last; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        int before = Arrays.stream(widths, 0, last)
                .map(width -> width + GAP.length())
                .sum();
        int excess = before
                + (isFlushRight(last) ? widths[last] : Math.min(widths[last], MIN_FOLDED_WIDTH))
                - Terminal.WIDTH;
        if (excess > 0 && last > 0 && widths[0] > SHORT_NAME) {
            widths[0] = rows.stream()
                    .mapToInt(row -> row.get(0).length())
                    .filter(length -> length <= Math.max(SHORT_NAME, widths[0] - excess))
                    .max()
                    .orElse(0);
        }
        StringJoiner lines = new StringJoiner("\n");
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < last; column++) {
                boolean apart = row.get(column).length() > widths[column];
                if (apart) {
                    lines.add(row.get(column));
                }
                line.append(padded(apart ? "" : row.get(column), column, widths[column]))
                        .append(GAP);
            }
            String end =
                    isFlushRight(last) ? padded(row.get(last), last, widths[last]) : fold(row.get(last), line.length());
            lines.add((line + end).stripTrailing());
        }
        return lines.toString();
    }

    private boolean isFlushRight(int column) {
        return headings.get(column).startsWith(">");
    }

    private String padded(String cell, int column, int width) {
        String padding = " ".repeat(width - cell.length());
        return isFlushRight(column) ? padding + cell : cell + padding;
    }

    /** Breaks text that starts at a column between its words, and indents the further lines to that column. */
    public static String fold(String text, int indent) {
        int room = Math.max(Terminal.WIDTH - indent, MIN_FOLDED_WIDTH);
        StringBuilder folded = new StringBuilder();
        String rest = text;
        while (rest.length() > room) {
            int space = rest.lastIndexOf(' ', room);
            int end = space > 0 ? space : rest.indexOf(' ', room);
            if (end < 0) {
                break;
            }
            folded.append(rest, 0, end).append('\n').append(" ".repeat(indent));
            rest = rest.substring(end + 1);
        }
        return folded.append(rest).toString();
    }
}
