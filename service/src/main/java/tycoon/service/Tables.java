package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.security.Digest;

/** Copies a service's rows between two databases that have the same schema, of which at least one is SQLite. */
public final class Tables {
    private static final int BATCH = 1000;

    private Tables() {}

    /** Puts every row of one in place of those of the other, and returns how many. Each must be in a transaction. */
    public static long copy(Handle from, Handle to) {
        long rows = 0;
        for (String table : names(from, to)) {
            to.execute("DELETE FROM " + table);
            try {
                rows += copy(table, from.getConnection(), to.getConnection());
            } catch (SQLException e) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        "cannot copy the table " + table + ": " + e.getMessage(),
                        "Check both databases and the free space, and try again.");
            }
        }
        return rows;
    }

    /** In the order of their making, so each comes after those that it refers to. */
    private static List<String> names(Handle one, Handle other) {
        return (Database.isSqlite(other) ? other : one)
                .select("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'flyway%'"
                        + " AND name NOT LIKE 'sqlite%' ORDER BY rowid")
                .mapTo(String.class)
                .list();
    }

    /** Keeps other writers out of PostgreSQL's tables until its transaction ends. */
    static void lock(Handle sqlite, Handle postgres) {
        postgres.execute("LOCK TABLE " + String.join(", ", names(sqlite, postgres)) + " IN EXCLUSIVE MODE");
    }

    static long count(Handle sqlite) {
        return names(sqlite, sqlite).stream()
                .mapToLong(table -> sqlite.select("SELECT count(*) FROM " + table)
                        .mapTo(Long.class)
                        .one())
                .sum();
    }

    /** A table whose rows are not the same in both. */
    static Optional<String> firstDifference(Handle one, Handle other) {
        return names(one, other).stream()
                .filter(table -> !checksum(one, table).equals(checksum(other, table)))
                .findFirst();
    }

    /** The sum of the rows' hashes, since the two kinds of database sort text differently. */
    private static BigInteger checksum(Handle sql, String table) {
        return sql.select("SELECT * FROM " + table)
                .setFetchSize(BATCH)
                .map((row, context) -> {
                    StringBuilder text = new StringBuilder();
                    for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                        Object value = row.getObject(column);
                        String field = value instanceof Boolean flag ? (flag ? "1" : "0") : String.valueOf(value);
                        text.append(value == null ? -1 : field.length())
                                .append(':')
                                .append(field);
                    }
                    return new BigInteger(
                            1, Digest.of(text.toString().getBytes(UTF_8)).toArray());
                })
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    private static long copy(String table, Connection from, Connection to) throws SQLException {
        Map<String, Boolean> isFlag = columns(table, to);
        String names = String.join(", ", isFlag.keySet());
        long rows = 0;
        try (PreparedStatement select = from.prepareStatement("SELECT " + names + " FROM " + table);
                PreparedStatement insert = to.prepareStatement("INSERT INTO " + table + " (" + names + ") VALUES (?"
                        + ", ?".repeat(isFlag.size() - 1) + ")")) {
            select.setFetchSize(BATCH);
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    int column = 0;
                    for (boolean flag : isFlag.values()) {
                        Object value = row.getObject(++column);
                        // SQLite keeps a flag as a number, which PostgreSQL would refuse.
                        insert.setObject(
                                column, flag && value != null ? Boolean.valueOf(row.getBoolean(column)) : value);
                    }
                    insert.addBatch();
                    if (++rows % BATCH == 0) {
                        insert.executeBatch();
                    }
                }
            }
            insert.executeBatch();
        }
        return rows;
    }

    /** Each column's name, and whether it is a boolean. */
    private static Map<String, Boolean> columns(String table, Connection database) throws SQLException {
        Map<String, Boolean> columns = new LinkedHashMap<>();
        try (PreparedStatement select = database.prepareStatement("SELECT * FROM " + table + " WHERE 1 = 0");
                ResultSet none = select.executeQuery()) {
            ResultSetMetaData shape = none.getMetaData();
            for (int column = 1; column <= shape.getColumnCount(); column++) {
                columns.put(
                        shape.getColumnName(column),
                        shape.getColumnTypeName(column).toLowerCase(Locale.ROOT).startsWith("bool"));
            }
        }
        return columns;
    }
}
