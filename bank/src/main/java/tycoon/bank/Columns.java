package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import org.jdbi.v3.core.mapper.RowMapper;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.json.Json;

/** How the protocol's values are kept in columns. */
final class Columns {
    private Columns() {}

    static String json(Object value) {
        return new String(Json.write(value), UTF_8);
    }

    static <T> RowMapper<T> json(String column, Class<T> type) {
        return (row, context) -> Json.read(row.getString(column).getBytes(UTF_8), type);
    }

    static Credits credits(ResultSet row, String column) throws SQLException {
        return new Credits(row.getLong(column));
    }

    static Name name(ResultSet row, String column) throws SQLException {
        return new Name(row.getString(column));
    }

    static Role role(ResultSet row) throws SQLException {
        return Role.valueOf(row.getString("role").toUpperCase(Locale.ROOT));
    }
}
