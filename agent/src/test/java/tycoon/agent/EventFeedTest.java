package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.Event;

class EventFeedTest {
    private static final Name HOST = new Name("host0");

    @TempDir
    Path home;

    private final List<Event> kept = new ArrayList<>();
    private final List<String> shown = new ArrayList<>();
    private boolean down;

    private void happen(long from, long to, long second) {
        LongStream.rangeClosed(from, to)
                .forEach(number -> kept.add(
                        new Event(number, Instant.ofEpochSecond(second), Name.DEFAULT_ACCOUNT, Event.Kind.FROZEN, "")));
    }

    private EventFeed feed() {
        EventFeed.Source source = (after, limit) -> {
            if (down) {
                throw new Failure(ErrorCode.UNREACHABLE, "down", "Wait.");
            }
            return kept.stream()
                    .filter(event -> event.number() > after)
                    .limit(limit)
                    .toList();
        };
        return new EventFeed(home, HOST, source, Clock.systemUTC());
    }

    private void show(News news) {
        shown.add(news.number().map(String::valueOf).orElse(news.kind()));
    }

    @Test
    void aNewWatchGoesOnFromTheLastAndShowsEachEventOnce() {
        happen(1, 1500, 0);
        feed().follow(this::show);
        happen(1501, 1502, 0);
        feed().follow(this::show);
        feed().follow(this::show);

        assertThat(shown)
                .isEqualTo(LongStream.rangeClosed(1, 1502)
                        .mapToObj(String::valueOf)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"3, 3, 0, '1,2,3'", "5, 5, 0, '1,2,gap,5'", "1, 1, 9, '1,2,gap,1'", "1, 3, 9, '1,2,gap,1,2,3'"})
    void aGapIsReportedExactlyWhenSomethingMayHaveBeenMissed(long from, long to, long second, String expected) {
        happen(1, 2, 0);
        feed().follow(this::show);
        kept.clear();
        happen(from, to, second);
        feed().follow(this::show);

        assertThat(String.join(",", shown)).isEqualTo(expected);
    }

    @Test
    void aHostIsLostOnceAfterSeveralTriesAndWhatHappenedMeanwhileFollows() {
        EventFeed feed = feed();
        down = true;
        feed.follow(this::show);
        assertThat(shown).isEmpty();
        IntStream.range(0, 5).forEach(attempt -> feed.follow(this::show));
        happen(1, 1, 0);
        down = false;
        feed.follow(this::show);

        assertThat(shown).containsExactly("host_lost", "host_back", "1");
    }
}
