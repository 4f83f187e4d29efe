package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** What the program says of itself before any command is chosen. */
final class Overview {
    private Overview() {}

    static String of(List<Subcommand> catalogue) {
        Map<String, StringBuilder> groups = new LinkedHashMap<>();
        for (Subcommand command : catalogue) {
            if (command.isListed()) {
                groups.computeIfAbsent(command.group(), group -> new StringBuilder(group + ":\n"))
                        .append(String.format("  %-16s%s\n", command.name(), Table.fold(command.summary(), 18)));
            }
        }
        return resource("overview.txt").replace("{commands}", String.join("\n", groups.values()));
    }

    static String version() {
        return "tycoon " + resource("version.txt");
    }

    private static String resource(String name) {
        try (InputStream text = Objects.requireNonNull(Overview.class.getResourceAsStream(name))) {
            return new String(text.readAllBytes(), UTF_8).stripTrailing();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The commands that a word may be a slip for: those that contain it, or else those one or two edits away. */
    static List<String> resembling(String word, List<Subcommand> catalogue) {
        String typed = word.toLowerCase(Locale.ROOT).replace('_', '-');
        List<String> names = catalogue.stream()
                .filter(Subcommand::isListed)
                .map(Subcommand::name)
                .toList();
        List<String> containing = names.stream()
                .filter(name -> typed.length() > 2 && name.contains(typed))
                .toList();
        int allowed = typed.length() > 3 ? 2 : 1;
        return containing.isEmpty()
                ? names.stream().filter(name -> within(allowed, typed, name)).toList()
                : containing;
    }

    private static boolean within(int edits, String one, String other) {
        if (one.isEmpty() || other.isEmpty()) {
            return one.length() + other.length() <= edits;
        } else if (one.charAt(0) == other.charAt(0)) {
            return within(edits, one.substring(1), other.substring(1));
        }
        return edits > 0
                && (within(edits - 1, one.substring(1), other)
                        || within(edits - 1, one, other.substring(1))
                        || within(edits - 1, one.substring(1), other.substring(1)));
    }
}
