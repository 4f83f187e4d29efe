package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ThreadedLanesTest {
    @Test
    void pacedWorkGoesOnAfterAFailureAndItsRestDoesNotDelayClosing() throws InterruptedException {
        ThreadedLanes lanes = new ThreadedLanes();
        CountDownLatch rounds = new CountDownLatch(3);

        lanes.pace(Lanes.Lane.DISK, Duration.ofMillis(1), "count", () -> {
            rounds.countDown();
            if (rounds.getCount() == 2) {
                throw new IllegalStateException("the first round fails");
            }
            return rounds.getCount() == 1 ? Duration.ZERO : Duration.ofHours(1);
        });

        assertThat(rounds.await(30, TimeUnit.SECONDS)).isTrue();
        lanes.close(Duration.ofSeconds(30));
        assertThat(lanes.of(Lanes.Lane.DISK).isTerminated()).isTrue();
    }
}
