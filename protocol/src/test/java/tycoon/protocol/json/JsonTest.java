package tycoon.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;

class JsonTest {
    private record Sample(
            String text,
            int count,
            long bigCount,
            double share,
            boolean steady,
            Duration interval,
            Instant time,
            Credits amount,
            Role role,
            Optional<List<Name>> hosts) {}

    private record Share(double share) {}

    private static final String SAMPLE = """
            {"text":"é\\"","count":1,"big_count":2,"share":0.25,"steady":true,"interval_seconds":1000,\
            "time":"2030-01-31T12:00:00Z","amount":"0.5","role":"user","hosts":["a","b"]}""";

    private static Sample read(String json) {
        return Json.readStrictly(json.getBytes(UTF_8), Sample.class);
    }

    @Test
    void writesTheDocumentedForms() {
        Sample sample = new Sample(
                "é\"",
                1,
                2,
                0.25,
                true,
                Duration.ofSeconds(1000),
                Instant.parse("2030-01-31T12:00:00Z"),
                Credits.parse("0.5"),
                Role.USER,
                Optional.of(List.of(new Name("a"), new Name("b"))));

        assertThat(Json.write(sample)).asString(UTF_8).isEqualTo(SAMPLE);
        assertThat(read(SAMPLE)).isEqualTo(sample);
    }

    @Property(seed = "1")
    void readsBackWhatItWrites(
            @ForAll String text,
            @ForAll int count,
            @ForAll long big,
            @ForAll @IntRange(max = 999_999_999) int nanos,
            @ForAll @LongRange long millis,
            @ForAll Role role,
            @ForAll boolean flag) {
        Sample sample = new Sample(
                text,
                count,
                big,
                count / 7.0,
                flag,
                Duration.ofSeconds(big, nanos),
                Instant.ofEpochMilli(millis),
                new Credits(big),
                role,
                flag ? Optional.of(List.of()) : Optional.empty());

        assertThat(Json.readStrictly(Json.write(sample), Sample.class)).isEqualTo(sample);
        assertThat(read(Json.pretty(sample))).isEqualTo(sample);
    }

    @Property(seed = "2")
    void readsBackAFractionOfAnySize(@ForAll int digits, @ForAll @IntRange(min = -1074, max = 990) int exponent) {
        Share share = new Share(Math.scalb((double) digits, exponent));

        assertThat(Json.read(Json.write(share), Share.class)).isEqualTo(share);
    }

    @Property(seed = "3", tries = 3000)
    void damagedJsonIsReadOrRefusedAndNeverCrashes(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] json = SAMPLE.getBytes(UTF_8);
        byte[] likely = "{}[]\",:-.e09\\\0".getBytes(UTF_8);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            json[random.nextInt(json.length)] =
                    random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
        }
        byte[] damaged = random.nextInt(4) == 0 ? Arrays.copyOf(json, random.nextInt(json.length)) : json;

        try {
            Sample sample = Json.read(damaged, Sample.class);
            assertThat(Json.read(Json.write(sample), Sample.class)).isEqualTo(sample);
        } catch (IllegalArgumentException e) {
            assertThat(e)
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .message()
                    .isNotBlank();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "count":1,  |                        | count: it is missing
            "count":1   | "count":null           | count: it is missing
            "count":1   | "count":"1"            | count: it must be a number
            "count":1   | "count":1.5            | count: 1.5 is out of range or not whole
            "count":1   | "count":2147483648     | count: 2147483648 is out of range
            "count":1   | "count":1,"count":2    | Duplicate field
            "count":1   | "count":1,"colour":2   | colour: there is no such field
            0.25        | 1e999999999            | share: 1e999999999 is out of range
            0.25        | NaN                    | not valid JSON
            1000        | 1e19                   | interval_seconds: 1e19 is out of range
            true        | 1                      | steady: it must be true or false
            "0.5"       | 0.5                    | amount: it must be a string
            "user"      | "root"                 | is not one of admin, user, host, broker, sls
            2030-01-31  | 1969-12-31             | is not a time
            2030-01-31  | 2030-02-31             | is not a time
            "b"         | "B"                    | hosts[1]:
            "b"         | null                   | hosts[1]: it must be a string
            ]}          | ]}{}                   | more after the end
            """)
    void namesTheFieldAndTheFault(String good, String bad, String message) {
        String json = SAMPLE.replace(good, Objects.requireNonNullElse(bad, ""));

        assertThatIllegalArgumentException().isThrownBy(() -> read(json)).withMessageContaining(message);
    }

    @Test
    void anAnswerMayHaveFieldsAndCodesOfALaterRelease() {
        String json = "{\"code\":\"new\",\"more\":{\"a\":[1,{}]},\"cause\":\"c\",\"remedy\":\"r\"}";

        assertThat(Json.read(json.getBytes(UTF_8), Problem.class)).isEqualTo(new Problem(ErrorCode.UNKNOWN, "c", "r"));
    }

    @Test
    void depthIsLimitedEvenInFieldsThatAreSkipped() {
        IntFunction<byte[]> nested =
                depth -> ("{\"a\":" + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}").getBytes(UTF_8);

        assertThat(Json.read(nested.apply(Json.MAX_DEPTH), Empty.class)).isEqualTo(new Empty());
        assertThatIllegalArgumentException().isThrownBy(() -> Json.read(nested.apply(Json.MAX_DEPTH + 1), Empty.class));
    }
}
