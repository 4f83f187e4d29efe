package tycoon.protocol.json;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.protocol.RequestId;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.SshKey;
import tycoon.security.VerifyingKey;

/** Makes JSON that is nearly right, since what is plainly wrong never gets past the first check. */
record Fuzzer(Random random) {
    private static final Pattern VALUE = Pattern.compile("(?<=[:\\[,])(\"[^\"]*\"(?!:)|-?[0-9.]+|true|false)");
    private static final List<String> NUMBERS = List.of(
            "0",
            "-1",
            "0.5",
            "1e-400",
            "1e400",
            "1e999999999",
            "2147483647",
            "2147483648",
            "-2147483648",
            "9223372036854775807",
            "-9223372036854775808",
            "9223372036854775807.9",
            "1e19");
    private static final List<String> TEXTS = List.of(
            "",
            " ",
            "0",
            "-1",
            "1e999999999",
            "9223372036.854775807",
            "9999999999999999999",
            "1-2147483647:1",
            "../a",
            "/",
            "\\u0000",
            "\\ud800",
            "%s",
            "+1000000000-12-31T23:59:59Z",
            "AAAA",
            "MIT/////",
            "ssh-ed25519 f////w==",
            "ssh-rsa /////w==",
            "a/".repeat(5000));
    private static final List<String> SHAPES = List.of("null", "[]", "{}", "[null]", "true", "[".repeat(5000));
    private static final Map<Class<?>, String> USUAL = Map.of(
            Instant.class,
            "2030-01-01T00:00:00Z",
            Digest.class,
            Digest.ZERO.hex(),
            Bytes.class,
            "e30=",
            VerifyingKey.class,
            "e30=",
            RequestId.class,
            "a-request",
            SshKey.class,
            "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAI" + "A".repeat(43),
            String.class,
            "a");

    /** A value of a type's shape, with a few of its parts out of range. */
    String generate(Type type) {
        if (type instanceof ParameterizedType) {
            return Stream.generate(() -> generate(RecordShape.argumentOf(type)))
                    .limit(random.nextInt(3))
                    .collect(Collectors.joining(",", "[", "]"));
        }
        Class<?> plain = (Class<?>) type;
        boolean odd = random.nextInt(6) == 0;
        if (plain.isEnum()) {
            return quoted(TextForm.write(any(List.of(plain.getEnumConstants()))));
        } else if (TextForm.isUsedFor(plain)) {
            return quoted(odd ? any(TEXTS) : USUAL.getOrDefault(plain, "2"));
        } else if (plain.isRecord()) {
            return RecordShape.of(plain).fields().stream()
                    .filter(field -> !field.optional() || random.nextBoolean())
                    .map(field -> quoted(field.name()) + ":" + generate(field.type()))
                    .collect(Collectors.joining(",", "{", "}"));
        } else if (plain == boolean.class || plain == Boolean.class) {
            return String.valueOf(odd);
        }
        return odd ? any(NUMBERS) : "2";
    }

    /** Changes one value or a few bytes, which may be in a payload within a payload. */
    byte[] mutate(byte[] json) {
        String text = new String(json, StandardCharsets.ISO_8859_1);
        List<MatchResult> values = VALUE.matcher(text).results().toList();
        if (values.isEmpty() || random.nextInt(8) == 0) {
            return damage(json);
        }
        MatchResult value = any(values);
        String replacement;
        if (value.group().matches("\"[A-Za-z0-9+/]{40,}=*\"")
                && value.group().length() % 4 == 2
                && random.nextInt(5) > 0) {
            replacement = quoted(Bytes.of(
                            mutate(Bytes.parse(value.group().replace("\"", "")).toArray()))
                    .toString());
        } else if (random.nextInt(5) == 0) {
            replacement = any(SHAPES);
        } else {
            replacement = value.group().startsWith("\"") ? quoted(any(TEXTS)) : any(NUMBERS);
        }
        return (text.substring(0, value.start()) + replacement + text.substring(value.end()))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Half of the damage is near the start, where binary formats state their lengths. */
    byte[] damage(byte[] bytes) {
        byte[] changed = Arrays.copyOf(
                bytes, random.nextInt(4) == 0 ? random.nextInt(bytes.length + 2) + 1 : Math.max(1, bytes.length));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            changed[random.nextInt(random.nextBoolean() ? changed.length : Math.min(24, changed.length))] =
                    (byte) (int) any(List.of(0, 0x7F, 0x80, 0x84, 0xFF, random.nextInt()));
        }
        return changed;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }
}
