package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

final class IdleTimeTest {
    @Property(seed = "1", tries = 100)
    void addsIdleAndWaitingTicksForEachCpu(
            @ForAll @LongRange(max = 1L << 40) long idle, @ForAll @LongRange(max = 1L << 40) long waiting) {
        List<String> stat = List.of(
                "cpu  9 9 9 9 9 9 9 9 0 0",
                "cpu0 1 2 3 100 50 6 7 8 0 0",
                "cpu12 1 2 3 " + idle + " " + waiting + " 6 7 8 0 0",
                "ctxt 12345");

        assertThat(IdleTime.parse(stat))
                .isEqualTo(Map.of(0, Duration.ofMillis(1500), 12, Duration.ofMillis(10 * (idle + waiting))));
    }
}
