package tycoon.ops;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.cli.BadUsage;
import tycoon.cli.Context;
import tycoon.cli.Converters;
import tycoon.cli.Figures;
import tycoon.cli.Help;
import tycoon.cli.JsonOption;
import tycoon.cli.Table;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.EconomyApi.Dimension;

@Command(
        name = "usage",
        header = "Report what hosts have charged, and what was used of them.",
        description =
                "Hosts report about once a minute, and a report counts on the day, in UTC, that it arrives. A job counts for whoever paid for its submission.",
        footerHeading = Help.EXAMPLE,
        footer = {
            "  tycoon admin usage --by project,month",
            "  tycoon admin usage --by user,host --from 2030-01-01 --csv > usage.csv"
        })
final class UsageCommand implements Runnable {
    private final Context context;

    @Option(
            names = "--by",
            paramLabel = "WHAT",
            split = ",",
            description = "Any of user (the default), project and host, and one of day, week and month.")
    private List<Dimension> by = List.of(Dimension.USER);

    @Option(names = "--from", paramLabel = "DAY", converter = Day.class, description = "The first day, as 2030-01-31.")
    private Optional<Instant> from = Optional.empty();

    @Option(names = "--to", paramLabel = "DAY", converter = Day.class, description = "The last day.")
    private Optional<Instant> to = Optional.empty();

    @Option(names = "--csv", description = "Print CSV, for a spreadsheet.")
    private boolean csv;

    @Mixin
    private JsonOption json;

    /** The start of a day in UTC. */
    static final class Day extends Converters.Reading<Instant> {
        @Override
        protected Instant read(String text) {
            try {
                return LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
            } catch (DateTimeException e) {
                throw new IllegalArgumentException("'" + text + "' is not a day, such as 2030-01-31", e);
            }
        }
    }

    UsageCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        if (csv && json.isChosen()) {
            throw new BadUsage("choose one of --csv and --json");
        }
        EconomyApi.UsageQuery query = Usage.checked(() -> new EconomyApi.UsageQuery(by, from, to));
        List<EconomyApi.UsageRow> rows = context.agent().operator().usage(query);
        json.print(context.terminal(), rows, csv ? csv(rows) : table(rows));
    }

    /** No cell needs quoting or can be taken for a formula: each is a name, a day or a number of 0 or more. */
    private String csv(List<EconomyApi.UsageRow> rows) {
        StringJoiner lines = new StringJoiner("\n");
        lines.add(by.stream().map(Dimension::toString).collect(Collectors.joining(","))
                + ",credits,cpu_hours,memory_gib_hours,disk_gib_hours");
        rows.forEach(
                row -> lines.add(String.join(",", cells(row, "", row.credits().toString(), "%.6f"))));
        return lines.toString();
    }

    private String table(List<EconomyApi.UsageRow> rows) {
        Table table = new Table(Stream.concat(
                        by.stream().map(Dimension::name), Stream.of(">CREDITS", ">CPU H", ">MEM GIB H", ">DISK GIB H"))
                .toArray(String[]::new));
        rows.forEach(row -> table.row(
                cells(row, "-", Figures.credits(row.credits()), "%.3f").toArray()));
        return table.render();
    }

    private List<String> cells(EconomyApi.UsageRow row, String none, String credits, String hours) {
        List<String> cells = new ArrayList<>();
        for (Dimension dimension : by) {
            Optional<?> key = switch (dimension) {
                case USER -> row.user();
                case PROJECT -> row.project();
                case HOST -> row.host();
                case DAY, WEEK, MONTH -> row.period();
            };
            cells.add(key.map(Object::toString).orElse(none));
        }
        cells.add(credits);
        Stream.of(row.used().cpuHours(), row.used().memoryGibHours(), row.used().diskGibHours())
                .forEach(used -> cells.add(String.format(Locale.ROOT, hours, used)));
        return cells;
    }
}
