package tycoon.protocol.json;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.broker.JobId;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.SshKey;
import tycoon.security.VerifyingKey;

/** The types that JSON holds as the string that their {@code toString} gives. */
final class TextForm {
    private static final Set<Class<?>> TYPES = Set.of(
            String.class,
            Credits.class,
            Rate.class,
            Name.class,
            RequestId.class,
            JobId.class,
            Bytes.class,
            Digest.class,
            VerifyingKey.class,
            SshKey.class,
            Instant.class);

    private TextForm() {}

    static boolean isUsedFor(Class<?> type) {
        return type.isEnum() || TYPES.contains(type);
    }

    static String write(Object value) {
        return value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value.toString();
    }

    // A switch, where a map of method references would be ten more classes for each command to set up.
    static Object read(Class<?> type, String text) {
        if (type.isEnum()) {
            return constant(type, text);
        }
        return switch (type.getSimpleName()) {
            case "Credits" -> Credits.parse(text);
            case "Rate" -> Rate.parse(text);
            case "Name" -> new Name(text);
            case "RequestId" -> new RequestId(text);
            case "JobId" -> JobId.parse(text);
            case "Bytes" -> Bytes.parse(text);
            case "Digest" -> new Digest(text);
            case "VerifyingKey" -> VerifyingKey.parse(text);
            case "SshKey" -> SshKey.parse(text);
            case "Instant" -> instant(text);
            default -> text;
        };
    }

    /** An enum that later releases may extend has a constant UNKNOWN, which stands for whatever they add. */
    private static Object constant(Class<?> type, String text) {
        Map<String, Object> constants = new LinkedHashMap<>();
        for (Object constant : type.getEnumConstants()) {
            constants.put(write(constant), constant);
        }
        Object constant = constants.getOrDefault(text, constants.get("unknown"));
        if (constant == null) {
            throw new IllegalArgumentException("'" + text + "' is not one of " + String.join(", ", constants.keySet()));
        }
        return constant;
    }

    private static Instant instant(String text) {
        try {
            Instant instant = Instant.parse(text);
            // Times are stored as milliseconds, so one that has none is refused here.
            if (instant.isBefore(Instant.EPOCH) || instant.isAfter(Instant.ofEpochMilli(Long.MAX_VALUE))) {
                throw new DateTimeException("out of range");
            }
            return instant;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 2030-01-31T12:00:00Z", e);
        }
    }
}
