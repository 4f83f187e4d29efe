package tycoon.protocol.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The schemas of some types and of all that they hold, as the YAML that describes them. */
final class CodeSchemas {
    private static final Map<Class<?>, String> PLAIN = Map.ofEntries(
            Map.entry(String.class, "{type: string}"),
            Map.entry(Instant.class, "{type: string, format: date-time}"),
            Map.entry(boolean.class, "{type: boolean}"),
            Map.entry(Boolean.class, "{type: boolean}"),
            Map.entry(int.class, "{type: integer, format: int32}"),
            Map.entry(Integer.class, "{type: integer, format: int32}"),
            Map.entry(long.class, "{type: integer, format: int64}"),
            Map.entry(Long.class, "{type: integer, format: int64}"),
            Map.entry(double.class, "{type: number}"),
            Map.entry(Double.class, "{type: number}"),
            Map.entry(Duration.class, "{type: number}"));

    private final Map<String, Class<?>> types = new HashMap<>();
    private final Map<String, String> yaml = new TreeMap<>();

    /** Each schema by name. */
    Map<String, String> yaml() {
        return yaml;
    }

    /** How a field of this type is described. A type that needs a schema of its own is added. */
    String use(Type type) {
        if (type instanceof TypeVariable<?>) {
            return "{type: object}";
        } else if (type instanceof ParameterizedType) {
            return "{type: array, items: " + use(RecordShape.argumentOf(type)) + "}";
        }
        Class<?> plain = (Class<?>) type;
        if (PLAIN.containsKey(plain)) {
            return PLAIN.get(plain);
        }
        String name = nameOf(plain);
        if (types.putIfAbsent(name, plain) == null) {
            yaml.put(name, define(plain));
        }
        assertThat(types.get(name)).as("the one type named %s", name).isEqualTo(plain);
        return "{$ref: '#/components/schemas/" + name + "'}";
    }

    private static String nameOf(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return (outer != null && outer.isRecord() ? outer.getSimpleName() : "") + type.getSimpleName();
    }

    private String define(Class<?> type) {
        if (type.isEnum()) {
            // A reader puts "unknown" for a later release's values; nobody sends it.
            return "type: string\nenum: "
                    + Stream.of(type.getEnumConstants())
                            .map(TextForm::write)
                            .filter(value -> !value.equals("unknown"))
                            .toList();
        } else if (TextForm.isUsedFor(type)) {
            return "type: string";
        }
        List<RecordShape.Field> fields = RecordShape.of(type).fields();
        Map<String, String> properties = new LinkedHashMap<>();
        fields.forEach(field -> properties.put(field.name(), use(field.type())));
        return object(
                "object",
                fields.stream()
                        .filter(field -> !field.optional())
                        .map(RecordShape.Field::name)
                        .toList(),
                properties);
    }

    static String object(String type, List<String> required, Map<String, String> properties) {
        StringBuilder text = new StringBuilder("type: " + type);
        text.append(required.isEmpty() ? "" : "\nrequired: " + new TreeSet<>(required));
        text.append(properties.isEmpty() ? "" : "\nproperties:");
        properties.forEach(
                (name, use) -> text.append("\n  ").append(name).append(": ").append(use));
        return text.toString();
    }
}
