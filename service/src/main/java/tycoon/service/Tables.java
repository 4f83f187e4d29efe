package tycoon.service;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

/** Copies a service's rows between two databases that have the same schema, of which at least one is SQLite. */
public final class Tables {
    private static final int BATCH = 1000;

    private Tables() {}

    /** Puts every row of one in place of those of the other, and returns how many. Each must be in a transaction. */
    public static long copy(Handle from, Handle to) {
        // In the order of their making, so each comes after those that it refers to.
        List<String> tables = (Database.isSqlite(to) ? to : from)
                .select(
                        "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'flyway%' AND name NOT LIKE 'sqlite%' ORDER BY rowid")
                .mapTo(String.class)
                .list();
        long rows = 0;
        for (String table : tables) {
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
