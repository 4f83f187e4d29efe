package tycoon.bank;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Consumption;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.EconomyApi.Dimension;
import tycoon.service.Columns;

/** What hosts have charged and what was used of them, day by day. */
record UsageTable(Handle sql) {
    static final int MAX_ROWS = 30_000;

    private static final String ADD = """
            INSERT INTO usage_days (day, member, project, host, nanos, cpu_hours, memory_gib_hours, disk_gib_hours)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (day, member, project, host) DO UPDATE
            SET nanos = usage_days.nanos + excluded.nanos, cpu_hours = usage_days.cpu_hours + excluded.cpu_hours,
                memory_gib_hours = usage_days.memory_gib_hours + excluded.memory_gib_hours,
                disk_gib_hours = usage_days.disk_gib_hours + excluded.disk_gib_hours
            """;

    /** What a row is for. A part that the report is not divided by is empty. */
    private record Key(String period, String project, String user, String host) {
        static final Comparator<Key> ORDER = Comparator.comparing(Key::period)
                .thenComparing(Key::project)
                .thenComparing(Key::user)
                .thenComparing(Key::host);

        EconomyApi.UsageRow row(Credits credits, Consumption used) {
            return new EconomyApi.UsageRow(
                    given(user).map(Name::new),
                    given(project).map(Name::new),
                    given(host).map(Name::new),
                    given(period),
                    credits,
                    used);
        }

        private static Optional<String> given(String part) {
            return Optional.of(part).filter(text -> !text.isEmpty());
        }
    }

    void add(List<Ledger.Use> uses, Instant now) {
        for (Ledger.Use use : uses) {
            sql.execute(
                    ADD,
                    day(now),
                    use.user().text(),
                    use.project().map(Name::text).orElse(""),
                    use.host().text(),
                    use.credits().nanos(),
                    use.used().cpuHours(),
                    use.used().memoryGibHours(),
                    use.used().diskGibHours());
        }
    }

    List<EconomyApi.UsageRow> report(EconomyApi.UsageQuery query) {
        SortedMap<Key, EconomyApi.UsageRow> rows = new TreeMap<>(Key.ORDER);
        sql.select(
                        "SELECT * FROM usage_days WHERE day BETWEEN ? AND ?",
                        query.from().map(UsageTable::day).orElse(Long.MIN_VALUE),
                        query.to().map(UsageTable::day).orElse(Long.MAX_VALUE))
                .setFetchSize(Limits.MAX_ITEMS)
                .map((row, context) -> {
                    Key key = key(row, query.by());
                    return Map.entry(
                            key,
                            key.row(
                                    Columns.credits(row, "nanos"),
                                    new Consumption(
                                            row.getDouble("cpu_hours"),
                                            row.getDouble("memory_gib_hours"),
                                            row.getDouble("disk_gib_hours"))));
                })
                .forEach(day -> {
                    rows.merge(
                            day.getKey(),
                            day.getValue(),
                            (sum, more) -> day.getKey()
                                    .row(
                                            sum.credits().plus(more.credits()),
                                            sum.used().plus(more.used())));
                    if (rows.size() > MAX_ROWS) {
                        throw new Failure(
                                ErrorCode.TOO_LARGE,
                                "the report has over " + MAX_ROWS + " rows",
                                "Ask for fewer days, or divide it less finely.");
                    }
                });
        return List.copyOf(rows.values());
    }

    private static Key key(ResultSet row, List<Dimension> by) throws SQLException {
        LocalDate day = LocalDate.ofEpochDay(row.getLong("day"));
        String period = by.stream()
                .filter(Dimension::isPeriod)
                .findFirst()
                .map(span -> switch (span) {
                    case WEEK -> day.with(DayOfWeek.MONDAY);
                    case MONTH -> day.withDayOfMonth(1);
                    default -> day;
                })
                .map(LocalDate::toString)
                .orElse("");
        return new Key(
                period,
                by.contains(Dimension.PROJECT) ? row.getString("project") : "",
                by.contains(Dimension.USER) ? row.getString("member") : "",
                by.contains(Dimension.HOST) ? row.getString("host") : "");
    }

    private static long day(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), Duration.ofDays(1).toSeconds());
    }
}
