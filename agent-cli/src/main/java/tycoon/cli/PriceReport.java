package tycoon.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import tycoon.agent.Spread;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.forecast.Outlook;
import tycoon.market.forecast.PriceStatistics;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.host.PriceHistory;

/** Prints how prices have been. */
record PriceReport(Terminal terminal, JsonOption json) {
    private static final int MOST_NAMED = 10;

    private record Row(Name host, Resource resource, Rate price, List<PriceStatistics> statistics) {}

    void statistics(Map<Name, PriceHistory> histories, Resource resource) {
        List<Row> rows = new ArrayList<>();
        Table table =
                new Table("HOST", "WINDOW", ">SLOTS", ">MEAN", ">DEV", ">SKEW", ">KURT", ">MEDIAN", ">P90", ">MAX");
        histories.forEach((host, history) -> {
            rows.add(new Row(host, resource, history.offer().price(), history.statistics()));
            for (PriceStatistics window : history.statistics()) {
                table.row(
                        host,
                        window.window(),
                        window.count() + "/" + window.window().slots(),
                        Figures.perHour(window.mean()),
                        Figures.perHour(window.deviation()),
                        String.format(Locale.ROOT, "%.1f", window.skewness()),
                        String.format(Locale.ROOT, "%.1f", window.kurtosis()),
                        Figures.perHour(window.median()),
                        Figures.perHour(window.p90()),
                        Figures.perHour(window.max()));
            }
        });
        json.print(
                terminal,
                rows,
                rows.isEmpty() ? "" : "The price of " + resource + ", in credits an hour:\n" + table.render());
        about(
                rows.stream()
                        .filter(row -> row.statistics().isEmpty())
                        .map(Row::host)
                        .toList(),
                "No price is on record for ",
                ".");
    }

    void spread(Spread spread, Resource resource, Duration horizon) {
        Table table = new Table("HOST", ">PART", ">MEAN", ">DEV", ">HISTORY");
        for (Spread.Part part : spread.hosts()) {
            table.row(
                    part.host(),
                    Figures.percent(part.weight()),
                    Figures.perHour(part.mean()),
                    Figures.perHour(part.deviation()),
                    Durations.format(part.history()));
        }
        String heading =
                "With this spread, the price of a " + (resource == Resource.CPU ? "core" : "GiB") + " would have been "
                        + Figures.perHour(spread.mean()) + " credits an hour, with a deviation of "
                        + Figures.perHour(spread.deviation()) + " (" + Figures.perHour(spread.evenDeviation())
                        + " with an even one):";
        json.print(terminal, spread, Table.fold(heading, 0) + "\n" + table.render());
        about(
                spread.leftOut(),
                "Left out, for too little history or for not being among the " + Spread.MAX_HOSTS + " steadiest: ",
                ".");
        tooShort(
                spread.hosts().stream()
                        .filter(part -> !part.trusted())
                        .map(Spread.Part::host)
                        .toList(),
                horizon);
    }

    void tooShort(List<Name> hosts, Duration horizon) {
        Duration needed = Outlook.historyNeeded(horizon);
        boolean kept = needed.compareTo(PriceWindow.WEEK.step().multipliedBy(PriceWindow.WEEK.slots())) <= 0;
        about(
                hosts,
                "The history is too short to trust on ",
                ": looking " + Durations.format(horizon) + " ahead takes " + Durations.format(needed) + " of it"
                        + (kept ? "." : ", and a host keeps a week."));
    }

    /** Says something of some hosts, if there are any. */
    void about(List<Name> hosts, String before, String after) {
        if (!hosts.isEmpty()) {
            String names = hosts.stream().limit(MOST_NAMED).map(Name::text).collect(Collectors.joining(", "));
            say(before
                    + names
                    + (hosts.size() > MOST_NAMED ? " and " + (hosts.size() - MOST_NAMED) + " more" : "")
                    + after);
        }
    }

    void say(String sentence) {
        terminal.progress(Table.fold(sentence, 0));
    }
}
