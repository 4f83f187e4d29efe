package tycoon.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.security.Bytes;

/** The pages' own files and the chart library's, all from the jar, so that nothing is fetched from elsewhere. */
final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> ELSEWHERE = Map.of(
            "/", "pages/index.html", "/uplot.js", UPLOT + "uPlot.iife.min.js", "/uplot.css", UPLOT + "uPlot.min.css");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    record Asset(String type, Bytes content) {}

    private Assets() {}

    static Asset at(String path) {
        String name = ELSEWHERE.getOrDefault(path, path.matches("/[a-z]+\\.[a-z]+") ? "pages" + path : "");
        String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        try (InputStream file = type == null ? null : Assets.class.getResourceAsStream(name)) {
            if (file == null) {
                throw new Failure(
                        ErrorCode.NOT_FOUND, "there is no such page", "Open the link that 'tycoon ui' printed.");
            }
            return new Asset(type + "; charset=utf-8", Bytes.of(file.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
