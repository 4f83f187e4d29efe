package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class CapacityTest {
    @Property(seed = "1", tries = 200)
    void aListOfCpusReadsBackAsItWasWritten(@ForAll @Size(min = 1, max = 40) Set<@IntRange(max = 63) Integer> cpus) {
        assertThat(CpuList.parse(CpuList.format(new TreeSet<>(cpus)))).isEqualTo(cpus);
    }

    @Property(seed = "2", tries = 500)
    void anyTextIsAListOfCpusOrIsRefusedInWords(
            @ForAll @Chars({'0', '7', '-', ',', ' ', 'x'}) @StringLength(max = 8) String text) {
        try {
            assertThat(CpuList.parse(text)).isNotEmpty();
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("is not a list of CPUs");
        }
    }

    @Property(seed = "3", tries = 200)
    void thePartsOfAMachineSellEachCoreOnce(
            @ForAll @IntRange(min = 1, max = 16) int cpus, @ForAll @IntRange(min = 1, max = 40) int count) {
        Capacity whole = new Capacity(CpuList.parse("0-" + (cpus - 1)), cpus, 64L << 30, 64L << 30);
        List<Capacity> parts = IntStream.range(0, count)
                .mapToObj(index -> whole.part(index, count))
                .toList();

        assertThat(parts.stream().mapToDouble(Capacity::cores).sum()).isCloseTo(cpus, within(1e-9));
        assertThat(parts.stream().mapToLong(Capacity::memoryBytes).sum()).isLessThanOrEqualTo(whole.memoryBytes());
    }
}
