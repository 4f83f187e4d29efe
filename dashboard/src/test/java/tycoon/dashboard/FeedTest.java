package tycoon.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;

class FeedTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final AtomicLong nanos = new AtomicLong();
    private final AtomicInteger calls = new AtomicInteger();

    private Feed<Integer> feed(Supplier<Integer> source) {
        return new Feed<>(Duration.ofSeconds(2), source, nanos::get);
    }

    private void pass(int seconds) {
        nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
    }

    @Test
    void asksAgainOnlyWhenDueOrExpired() {
        Feed<Integer> feed = feed(calls::incrementAndGet);
        assertThat(feed.read(PATIENCE).value()).contains(1);
        pass(1);
        assertThat(feed.read(PATIENCE).value()).contains(1);
        feed.expire();
        assertThat(feed.read(PATIENCE).value()).contains(2);
        pass(2);
        assertThat(feed.read(PATIENCE))
                .isEqualTo(new Reading<>(Optional.of(3), Duration.ZERO, false, Optional.empty()));
    }

    @Test
    void keepsTheLastAnswerThroughAFailureAndSaysThatItIsStale() {
        Problem down = new Problem(ErrorCode.UNREACHABLE, "it is down", "Wait.");
        Feed<Integer> feed = feed(() ->
                Optional.of(calls.incrementAndGet()).filter(call -> call != 2).orElseThrow(() -> new Failure(down)));
        feed.read(PATIENCE);
        pass(3);
        assertThat(feed.read(PATIENCE))
                .isEqualTo(new Reading<>(Optional.of(1), Duration.ofSeconds(3), true, Optional.of(down)));
        pass(3);
        assertThat(feed.read(PATIENCE).stale()).isFalse();
    }

    @Test
    void aSourceThatHangsHoldsUpNoReaderAndIsNotAskedTwice() {
        CompletableFuture<Integer> answer = new CompletableFuture<>();
        Feed<Integer> feed = feed(() -> calls.incrementAndGet() + answer.join());
        assertThat(feed.read(Duration.ZERO).stale()).isFalse();
        pass(10);
        assertThat(feed.read(Duration.ZERO).stale()).isTrue();

        answer.complete(0);
        assertThat(await().until(() -> feed.read(Duration.ZERO).value(), Optional::isPresent)
                        .orElseThrow())
                .isLessThanOrEqualTo(2);
    }
}
