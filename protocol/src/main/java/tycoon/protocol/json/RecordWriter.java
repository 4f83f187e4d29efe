package tycoon.protocol.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Writes a value and all that it holds. */
final class RecordWriter {
    private static final int MAX_PLAIN_SCALE = 40;

    private RecordWriter() {}

    static void write(JsonGenerator json, Object value) throws IOException {
        if (TextForm.isUsedFor(value.getClass())) {
            json.writeString(TextForm.write(value));
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (value instanceof Double fraction) {
            writeFraction(json, fraction);
        } else if (value instanceof Integer || value instanceof Long) {
            json.writeNumber(((Number) value).longValue());
        } else if (value instanceof Duration duration) {
            json.writeNumber(BigDecimal.valueOf(duration.getSeconds())
                    .add(BigDecimal.valueOf(duration.getNano(), 9))
                    .stripTrailingZeros());
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else {
            writeRecord(json, value);
        }
    }

    /** In plain digits, unless there would be more of them than a reader accepts. */
    private static void writeFraction(JsonGenerator json, double fraction) throws IOException {
        BigDecimal decimal = BigDecimal.valueOf(fraction).stripTrailingZeros();
        if (Math.abs(decimal.scale()) <= MAX_PLAIN_SCALE) {
            json.writeNumber(decimal);
        } else {
            json.writeNumber(fraction);
        }
    }

    private static void writeRecord(JsonGenerator json, Object record) throws IOException {
        json.writeStartObject();
        for (RecordShape.Field field : RecordShape.of(record.getClass()).fields()) {
            Object value = field.of(record);
            Optional<?> content = value instanceof Optional<?> optional ? optional : Optional.of(value);
            if (content.isPresent()) {
                json.writeFieldName(field.name());
                write(json, content.get());
            }
        }
        json.writeEndObject();
    }
}
