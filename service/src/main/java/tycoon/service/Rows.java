package tycoon.service;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.jspecify.annotations.Nullable;

/** Reads and writes many rows with few statements. Names of tables and columns come from the code, and values are always bound. */
public final class Rows {
    private static final int ROWS_A_STATEMENT = 128;
    private static final Pattern ONE_ROW = Pattern.compile("\\(\\?(, \\?)*\\)");

    private Rows() {}

    /** The rows that have some keys, each of which is a text for every one of the columns. */
    public static <T> List<T> among(
            Handle sql, String table, List<String> columns, List<List<String>> keys, RowMapper<T> mapper) {
        String blank = "(" + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")";
        String match = IntStream.range(0, columns.size())
                .mapToObj(column -> columns.get(column) + " = column" + (column + 1))
                .collect(Collectors.joining(" AND "));
        List<T> found = new ArrayList<>();
        for (List<List<String>> some : runs(keys)) {
            // A cross join keeps SQLite to one probe of the index for each key.
            found.addAll(sql.select(
                            "SELECT " + table + ".* FROM (VALUES "
                                    + String.join(", ", Collections.nCopies(some.size(), blank))
                                    + ") AS asked CROSS JOIN " + table + " WHERE " + match,
                            some.stream().flatMap(List::stream).toArray())
                    .map(mapper)
                    .list());
        }
        return found;
    }

    /**
     * Runs an INSERT for many items, of which no two have the same key. It goes past Jdbi, whose binding of a row costs more
     * than SQLite's storing it.
     *
     * @param insert as it would be written for one row
     */
    public static <T> void write(
            Handle sql, String insert, Collection<T> items, Function<T, @Nullable Object[]> values) {
        for (List<T> some : runs(List.copyOf(items))) {
            String many = ONE_ROW.matcher(insert)
                    .replaceFirst(row -> String.join(", ", Collections.nCopies(some.size(), row.group())));
            try (PreparedStatement statement = sql.getConnection().prepareStatement(many)) {
                int place = 0;
                for (T item : some) {
                    for (Object value : values.apply(item)) {
                        statement.setObject(++place, value);
                    }
                }
                statement.executeUpdate();
            } catch (SQLException e) {
                throw new UnableToExecuteStatementException(e, null);
            }
        }
    }

    private static <T> List<List<T>> runs(List<T> items) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + ROWS_A_STATEMENT)
                .mapToObj(from -> items.subList(from, Math.min(items.size(), from + ROWS_A_STATEMENT)))
                .toList();
    }
}
