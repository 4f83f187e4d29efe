package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

final class ThreadCensusTest {
    @Test
    void findsTheFewBusyThreadsAmongManyAtABoundedCost() {
        List<Long> threads = LongStream.range(0, 2048).boxed().toList();
        AtomicInteger looks = new AtomicInteger();
        ThreadCensus census = new ThreadCensus(thread -> {
            looks.incrementAndGet();
            return thread % 1000 == 7;
        });
        for (int i = 0; i < threads.size() / ThreadCensus.BATCH; i++) {
            census.count(threads);
        }

        looks.set(0);
        assertThat(census.count(threads)).isEqualTo(3);
        assertThat(looks).hasValueLessThanOrEqualTo(2 * ThreadCensus.BATCH);
    }
}
