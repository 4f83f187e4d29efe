package tycoon.ops.proof;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.jdbi.v3.core.Jdbi;
import org.sqlite.jdbc4.JDBC4Connection;

/** A service's SQLite database, in memory. It outlives the service's crashes, and serves one seed after another. */
final class Disk implements AutoCloseable {
    /** Hears what the product does with the database. */
    interface Listener {
        default void beforeStatement() {}

        default void beforeCommit() {}

        default void afterCommit() {}
    }

    /** Makes something of a row. */
    interface Reading<T> {
        T of(ResultSet row) throws SQLException;
    }

    private interface Access<T> {
        T run() throws SQLException;
    }

    private final Line line = unchecked(Line::new);
    final Jdbi database = Jdbi.create(() -> line);
    private Listener listener = new Listener() {};

    void listen(Listener newListener) {
        listener = newListener;
    }

    byte[] image() {
        return unchecked(() -> line.serialize("main"));
    }

    void restore(byte[] image) {
        unchecked(() -> {
            line.deserialize("main", image);
            return true;
        });
    }

    /** Past the listener, and by plain JDBC, as {@link #execute} is. */
    <T> List<T> select(String query, Reading<T> reading) {
        return unchecked(() -> {
            try (Statement statement = line.createStatement();
                    ResultSet rows = statement.executeQuery(query)) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(reading.of(rows));
                }
                return found;
            }
        });
    }

    void execute(String sql) {
        unchecked(() -> {
            try (Statement statement = line.createStatement()) {
                return statement.executeUpdate(sql);
            }
        });
    }

    private static <T> T unchecked(Access<T> access) {
        try {
            return access.run();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        unchecked(() -> {
            line.getDatabase().close();
            return true;
        });
    }

    /** The one connection, which all the service's handles share, since only one thing happens at a time. */
    private final class Line extends JDBC4Connection {
        private long changesAtBegin;

        Line() throws SQLException {
            super("jdbc:sqlite::memory:", ":memory:", new Properties());
            getDatabase().exec("PRAGMA foreign_keys = ON", true);
        }

        @Override
        public void setAutoCommit(boolean autoCommit) throws SQLException {
            super.setAutoCommit(autoCommit);
            changesAtBegin = getDatabase().total_changes();
        }

        @Override
        public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
                throws SQLException {
            listener.beforeStatement();
            return super.prepareStatement(sql, type, concurrency, holdability);
        }

        @Override
        public void commit() throws SQLException {
            if (getDatabase().total_changes() == changesAtBegin) {
                super.commit();
            } else {
                listener.beforeCommit();
                super.commit();
                listener.afterCommit();
            }
        }

        @Override
        public void close() {}
    }
}
