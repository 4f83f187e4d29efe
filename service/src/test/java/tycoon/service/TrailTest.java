package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.json.Json;

class TrailTest {
    private record Line(
            String level,
            String message,
            Optional<String> requestId,
            Optional<String> sender,
            String outcome,
            Optional<String> error) {}

    private static final RequestId ID = new RequestId("request-1");

    private final Vitals vitals = new Vitals();
    private final Trail trail = new Trail(vitals.meters(), Set.of("/quiet"));

    private static List<Line> logOf(Runnable work) {
        PrintStream stderr = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            work.run();
        } finally {
            System.setErr(stderr);
        }
        assertThat(log.toString(UTF_8)).matches("[ -~\n]*+");
        return log.toString(UTF_8)
                .lines()
                .filter(line -> line.contains("\"source\":\"requests\""))
                .map(line -> Json.read(line.getBytes(UTF_8), Line.class))
                .toList();
    }

    @Test
    void anUnforeseenFailureIsLoggedUnderTheIdThatTheCallerIsGiven() {
        Trail.Entry entry = trail.begin("/loud");
        entry.identify(new Name("alice"), ID);

        List<Line> log = logOf(() -> assertThat(entry.failed(new IllegalStateException("inner detail")))
                .hasMessageContaining(ID.text())
                .hasMessageNotContaining("inner detail"));

        assertThat(log).singleElement().satisfies(line -> {
            assertThat(line.level()).isEqualTo("ERROR");
            assertThat(line.requestId()).contains(ID.text());
            assertThat(line.sender()).contains("alice");
            assertThat(line.error().orElseThrow()).contains("inner detail");
        });
    }

    @Test
    void aQuietRouteIsLoggedOnlyWhenRefusedAndACallersTextStaysInItsField() {
        String cause = "x\"}\n{\"level\":\"ERROR\" \u001b[2J\u009b\u202e";

        List<Line> log = logOf(() -> {
            trail.begin("/quiet").succeeded();
            assertThat(trail.begin("/quiet")
                            .failed(new Failure(ErrorCode.STALE, cause, ""))
                            .code())
                    .isEqualTo(ErrorCode.STALE);
        });

        assertThat(log)
                .extracting(Line::outcome, Line::message)
                .containsExactly(tuple("stale", "Refused: x\"}?{\"level\":\"ERROR\" ?[2J??"));
        assertThat(logOf(() -> assertThat(trail.begin("/loud").failed(new IllegalStateException(cause)))
                        .isNotNull()))
                .singleElement()
                .satisfies(line -> assertThat(line.error().orElseThrow()).contains(cause));
        assertThat(vitals.scrape()).contains("tycoon_requests_seconds_count{outcome=\"ok\",route=\"/quiet\"} 1");
    }

    @Test
    void aFloodIsCountedWholeAndLoggedInPart() {
        int logged = logOf(() -> IntStream.range(0, 5000)
                        .forEach(request -> trail.begin("/loud").succeeded()))
                .size();

        assertThat(logged).isBetween(1000, 4000);
        assertThat(vitals.scrape())
                .contains("route=\"/loud\"} 5000", "tycoon_unlogged_requests_total " + (5000 - logged));
    }

    @Test
    void aServiceIsReadyOnceItServesAndWhileItsWorkGetsDone() {
        AtomicLong nanos = new AtomicLong();
        Pulse commits = new Pulse(nanos::get);
        vitals.require("database", commits::isSteady);
        assertThat(vitals.unmet()).containsExactly("started");

        vitals.noteServing();
        nanos.set(Duration.ofSeconds(11).toNanos());
        assertThat(vitals.unmet()).containsExactly("database");

        commits.beat();
        assertThat(vitals.scrape()).contains("tycoon_ready 1");
    }
}
