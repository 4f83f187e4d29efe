package tycoon.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes records as JSON.
 *
 * <p>Fields are in snake case and all are required, except that an empty {@code Optional} is left out. A {@code
 * Duration} is a number of seconds in a field whose name ends in {@code _seconds}. Enums are in lower case, and money,
 * names, keys, hashes and times are strings. Reading throws {@code IllegalArgumentException}, naming the field.
 */
public final class Json {
    public static final int MAX_DEPTH = 16;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNumberLength(64)
                    .maxNameLength(256)
                    .build())
            .build();

    private Json() {}

    /** Reads an answer or a stored value, skipping the fields that a later release may have added. */
    public static <T> T read(byte[] json, Class<T> type) {
        return type.cast(read(json, type, false, null));
    }

    /** Reads a request, where a field that is not understood must not be ignored. */
    public static <T> T readStrictly(byte[] json, Class<T> type) {
        return type.cast(read(json, type, true, null));
    }

    /** Strictly reads a record with one type parameter. */
    public static Object readStrictly(byte[] json, Class<?> generic, Class<?> argument) {
        return read(json, generic, true, argument);
    }

    private static Object read(byte[] json, Class<?> type, boolean strict, @Nullable Type argument) {
        try (JsonParser parser = FACTORY.createParser(json)) {
            parser.nextToken();
            Object value = new RecordReader(parser, strict, argument).read(type, "");
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException("there is more after the end of the JSON");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("it is not valid JSON: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException("it is not JSON text", e);
        }
    }

    /** The compact form, always the same for the same value. */
    public static byte[] write(Object value) {
        return write(value, false);
    }

    /** The form for people. */
    public static String pretty(Object value) {
        return new String(write(value, true), UTF_8);
    }

    private static byte[] write(Object value, boolean pretty) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator generator = FACTORY.createGenerator(bytes)) {
            if (pretty) {
                Separators separators = Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("");
                generator.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                        .withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE));
            }
            RecordWriter.write(generator, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
