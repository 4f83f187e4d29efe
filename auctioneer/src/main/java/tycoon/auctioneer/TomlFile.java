package tycoon.auctioneer;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.TypedText;

/** A TOML file that a person edits. Keys match in any letter case, and every mistake is reported with its line. */
final class TomlFile {
    private final Path path;
    private final List<String> lines;
    private final TomlParseResult toml;
    private final Map<String, List<String>> keys = new LinkedHashMap<>();
    private final Set<String> asked = new LinkedHashSet<>();

    TomlFile(Path path) {
        String text = TypedText.read(path);
        this.path = path;
        this.lines = text.lines().toList();
        this.toml = Toml.parse(text);
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw mistake(error.position().line(), error.getMessage() + "; write name = value, with text in quotes");
        }
        if (toml.keyPathSet().isEmpty()) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    path + " holds no setting, as if saving it had failed",
                    "Restore it, or delete it to start from the defaults.");
        }
        for (List<String> key : toml.keyPathSet()) {
            String name = String.join(".", key).toLowerCase(Locale.ROOT).replace('-', '_');
            if (keys.put(name, key) != null) {
                throw mistake(name, "it is set twice");
            }
        }
    }

    /** A setting, read from its text by a parser that throws {@code IllegalArgumentException}. */
    <T> Optional<T> get(String name, Function<String, T> parser) {
        asked.add(name);
        try {
            return Optional.ofNullable(keys.get(name))
                    .map(toml::get)
                    .map(TomlFile::text)
                    .map(parser);
        } catch (IllegalArgumentException e) {
            throw mistake(name, String.valueOf(e.getMessage()));
        }
    }

    /** Hands over each setting of a section whose keys are the operator's own, in lower case. */
    void eachIn(String section, BiConsumer<String, String> reader) {
        keys.forEach((name, key) -> {
            if (name.startsWith(section + ".")) {
                get(name, text -> {
                    reader.accept(String.join(".", key.subList(1, key.size())).toLowerCase(Locale.ROOT), text);
                    return text;
                });
            }
        });
    }

    private static String text(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        } else if (value instanceof TomlArray array) {
            return array.toList().stream().map(TomlFile::text).collect(Collectors.joining(","));
        }
        return value.toString().strip();
    }

    /** Refuses a setting that nobody asked for, since it is a slip that would otherwise be ignored. */
    void requireNoOthers() {
        for (String name : keys.keySet()) {
            if (!asked.contains(name)) {
                String section = name.substring(0, name.lastIndexOf('.') + 1);
                List<String> near = asked.stream()
                        .filter(known -> known.startsWith(section))
                        .toList();
                throw mistake(
                        name,
                        "there is no such setting; there are " + String.join(", ", near.isEmpty() ? asked : near));
            }
        }
    }

    /** The file's text with one setting changed, and all else as it was. */
    String with(String section, String key, String value) {
        List<String> changed = new ArrayList<>(lines);
        String name = section + "." + key;
        if (!keys.containsKey(name)
                || !lines.get(lineOf(name) - 1).strip().toLowerCase(Locale.ROOT).startsWith(key)) {
            throw new Failure(ErrorCode.LOCAL, path + " has no line for " + name, "Set it there by hand.");
        }
        changed.set(lineOf(name) - 1, key + " = \"" + Toml.tomlEscape(value) + "\"");
        return String.join("\n", changed) + "\n";
    }

    private int lineOf(String name) {
        return requireNonNull(toml.inputPositionOf(requireNonNull(keys.get(name))))
                .line();
    }

    Failure mistake(String name, String what) {
        return mistake(lineOf(name), name + ": " + what);
    }

    private Failure mistake(int line, String what) {
        return new Failure(ErrorCode.LOCAL, path + ", line " + line + ": " + what, "Mend that line and start again.");
    }
}
