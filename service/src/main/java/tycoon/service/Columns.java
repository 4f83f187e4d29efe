package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jdbi.v3.core.mapper.RowMapper;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.json.Json;

/** How the protocol's values are kept in columns. */
public final class Columns {
    private Columns() {}

    public static String json(Object value) {
        return new String(Json.write(value), UTF_8);
    }

    public static <T> RowMapper<T> json(String column, Class<T> type) {
        return (row, context) -> Json.read(row.getString(column).getBytes(UTF_8), type);
    }

    public static Credits credits(ResultSet row, String column) throws SQLException {
        return new Credits(row.getLong(column));
    }

    public static Name name(ResultSet row, String column) throws SQLException {
        return new Name(row.getString(column));
    }

    public static Role role(ResultSet row) throws SQLException {
        return Role.valueOf(row.getString("role").toUpperCase(Locale.ROOT));
    }

    public static Optional<Instant> time(ResultSet row, String column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? Optional.empty() : Optional.of(Instant.ofEpochMilli(millis));
    }

    public static Optional<Name> optionalName(ResultSet row, String column) throws SQLException {
        return Optional.ofNullable(row.getString(column)).map(Name::new);
    }

    public static <T> Optional<T> optionalJson(ResultSet row, String column, Class<T> type) throws SQLException {
        return Optional.ofNullable(row.getString(column)).map(json -> Json.read(json.getBytes(UTF_8), type));
    }
}
