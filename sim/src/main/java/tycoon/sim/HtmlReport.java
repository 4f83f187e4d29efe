package tycoon.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.protocol.Printable;
import tycoon.protocol.json.Json;

/** Fills in the report's page. Text from the log reaches it only through {@link #escaped}, and never a script. */
final class HtmlReport {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Pattern BLANK = Pattern.compile("\\{\\{(\\w+)}}");
    private static final int MAX_TEXT = 1000;

    private HtmlReport() {}

    static String of(Report report, List<Charts.Chart> charts) {
        List<String> schedulers = report.schedulers().stream()
                .map(score -> score.scheduler().label())
                .toList();
        Map<String, String> parts = Map.of(
                "trace", escaped(report.trace()),
                "verdict", escaped(Summary.verdict(report)),
                "setting",
                        Summary.setting(report).stream()
                                .map(text -> "<p>" + escaped(text) + "</p>")
                                .collect(Collectors.joining("\n")),
                "schedulers",
                        schedulers.stream()
                                .map(name -> "<th scope=\"col\">" + escaped(name) + "</th>")
                                .collect(Collectors.joining()),
                "measures", rows(Summary.measures(report).stream()),
                "users", rows(report.users().stream().map(HtmlReport::cells)),
                "charts", new String(Json.write(charts), UTF_8),
                "style", resource(UPLOT + "dist/uPlot.min.css") + resource("report.css"),
                "library",
                        "/* uPlot: " + resource(UPLOT + "LICENSE") + " */\n"
                                + resource(UPLOT + "dist/uPlot.iife.min.js"),
                "script", resource("report.js"));
        // One pass, so that nothing that is put in is taken for a blank.
        return BLANK.matcher(resource("report.html"))
                .replaceAll(blank -> Matcher.quoteReplacement(requireNonNull(parts.get(blank.group(1)))));
    }

    private static List<String> cells(Report.User user) {
        List<String> cells = new ArrayList<>(List.of(
                user.name(),
                String.format(Locale.ROOT, "%,d", user.jobs()),
                Summary.amount(user.coreHours()),
                Summary.amount(user.spent().toDecimal().doubleValue())));
        user.delivered().forEach(value -> cells.add(Summary.percent(value / user.value())));
        return cells;
    }

    private static String rows(Stream<List<String>> rows) {
        return rows.map(cells -> cells.stream()
                        .skip(1)
                        .map(cell -> "<td>" + escaped(cell) + "</td>")
                        .collect(Collectors.joining(
                                "", "<tr><th scope=\"row\">" + escaped(cells.get(0)) + "</th>", "</tr>")))
                .collect(Collectors.joining("\n"));
    }

    /** For the content of an element, not for an attribute. */
    private static String escaped(String text) {
        return Printable.of(text, MAX_TEXT)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private static String resource(String name) {
        try (InputStream input = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(input.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
