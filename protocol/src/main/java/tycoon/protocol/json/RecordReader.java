package tycoon.protocol.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one document. Each method starts on a value's first token and ends on its last. */
final class RecordReader {
    private static final int MAX_EXPONENT = 400;

    private final JsonParser json;
    private final boolean strict;
    private final @Nullable Type argument;

    RecordReader(JsonParser json, boolean strict, @Nullable Type argument) {
        this.json = json;
        this.strict = strict;
        this.argument = argument;
    }

    Object read(Type type, String path) throws IOException {
        if (type instanceof TypeVariable<?>) {
            return read(Objects.requireNonNull(argument), path);
        }
        if (type instanceof ParameterizedType) {
            return readList(RecordShape.argumentOf(type), path);
        }
        Class<?> plain = (Class<?>) type;
        if (TextForm.isUsedFor(plain)) {
            expect(json.hasToken(JsonToken.VALUE_STRING), path, "a string");
            try {
                return TextForm.read(plain, json.getText());
            } catch (IllegalArgumentException e) {
                throw refusal(path, e.getMessage());
            }
        }
        if (plain == boolean.class || plain == Boolean.class) {
            expect(json.hasToken(JsonToken.VALUE_TRUE) || json.hasToken(JsonToken.VALUE_FALSE), path, "true or false");
            return json.getBooleanValue();
        }
        return plain.isRecord() ? readRecord(RecordShape.of(plain), path) : readNumber(plain, path);
    }

    private Object readNumber(Class<?> type, String path) throws IOException {
        expect(
                json.hasToken(JsonToken.VALUE_NUMBER_INT) || json.hasToken(JsonToken.VALUE_NUMBER_FLOAT),
                path,
                "a number");
        try {
            BigDecimal number = json.getDecimalValue();
            if (Math.abs((long) number.scale()) > MAX_EXPONENT || Double.isInfinite(number.doubleValue())) {
                throw new ArithmeticException();
            }
            if (type == Duration.class) {
                BigDecimal seconds = number.setScale(0, RoundingMode.FLOOR);
                return Duration.ofSeconds(
                        seconds.longValueExact(),
                        number.subtract(seconds).movePointRight(9).longValue());
            } else if (type == int.class || type == Integer.class) {
                return number.intValueExact();
            } else if (type == long.class || type == Long.class) {
                return number.longValueExact();
            }
            return number.doubleValue();
        } catch (ArithmeticException | NumberFormatException e) {
            throw refusal(path, json.getText() + " is out of range or not whole");
        }
    }

    private List<Object> readList(Type itemType, String path) throws IOException {
        expect(json.hasToken(JsonToken.START_ARRAY), path, "an array");
        List<Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            items.add(read(itemType, path + "[" + items.size() + "]"));
        }
        return List.copyOf(items);
    }

    private Object readRecord(RecordShape shape, String path) throws IOException {
        expect(json.hasToken(JsonToken.START_OBJECT), path, "an object");
        String prefix = path.isEmpty() ? "" : path + ".";
        Object[] values = new Object[shape.fields().size()];
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            int index = shape.indexOf(name);
            if (index < 0 && strict) {
                throw refusal(prefix + name, "there is no such field");
            }
            if (json.nextToken() == JsonToken.VALUE_NULL || index < 0) {
                json.skipChildren();
            } else {
                values[index] = read(shape.fields().get(index).type(), prefix + name);
            }
        }
        for (int index = 0; index < values.length; index++) {
            RecordShape.Field field = shape.fields().get(index);
            if (field.optional()) {
                values[index] = Optional.ofNullable(values[index]);
            } else if (values[index] == null) {
                throw refusal(prefix + field.name(), "it is missing");
            }
        }
        try {
            return shape.create(values);
        } catch (IllegalArgumentException e) {
            throw refusal(path, e.getMessage());
        }
    }

    private static void expect(boolean found, String path, String what) {
        if (!found) {
            throw refusal(path, "it must be " + what);
        }
    }

    private static IllegalArgumentException refusal(String path, @Nullable String why) {
        return new IllegalArgumentException(path.isEmpty() ? why : path + ": " + why);
    }
}
