package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class ThreadedChoresTest {
    @Test
    void aChoreThatIsWokenWhileItStepsTakesOneMoreStepAndNeverTwoAtOnce() throws InterruptedException {
        Semaphore entered = new Semaphore(0);
        Semaphore leave = new Semaphore(0);
        Supplier<Chores.Chore> chore = () -> () -> {
            entered.release();
            leave.acquireUninterruptibly();
            return Optional.of(Duration.ofDays(1));
        };
        try (ThreadedChores chores = new ThreadedChores()) {
            chores.wake("a", chore);
            entered.acquire();
            chores.wake("a", chore);
            assertThat(entered.tryAcquire(100, TimeUnit.MILLISECONDS)).isFalse();

            leave.release(2);
            entered.acquire();
            chores.wake("a", chore);
            entered.acquire();
            leave.release();
        }
    }
}
