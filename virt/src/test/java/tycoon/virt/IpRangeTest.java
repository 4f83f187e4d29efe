package tycoon.virt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class IpRangeTest {
    @Property(seed = "1", tries = 300)
    void readsWhatItPrints(@ForAll int address, @ForAll @IntRange(max = 32) int prefixLength) {
        IpRange range = new IpRange(address, prefixLength);

        assertThat(IpRange.parse(range.toString())).isEqualTo(range);
        assertThat(IpRange.parse(" " + range.address() + "\r\n")).isEqualTo(new IpRange(range.first(), 32));
    }

    @Property(seed = "2", tries = 300)
    void startsAtTheMultipleOfItsSizeBelowTheAddress(
            @ForAll int address, @ForAll @IntRange(max = 32) int prefixLength) {
        long size = 1L << (32 - prefixLength);

        assertThat(Integer.toUnsignedLong(new IpRange(address, prefixLength).first()))
                .isEqualTo(Integer.toUnsignedLong(address) / size * size);
    }

    @Property(seed = "3", tries = 300)
    void namesTheRangeMeantByAnAddressInsideIt(@ForAll int address, @ForAll @IntRange(max = 31) int prefixLength) {
        String text = new IpRange(address | 1, 32).address() + "/" + prefixLength;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> IpRange.parse(text))
                .withMessageContaining("write " + new IpRange(address, prefixLength));
    }

    @Property(seed = "4", tries = 500)
    void refusesAStrayCharacterAnywhere(
            @ForAll int address, @ForAll @IntRange(max = 18) int place, @ForAll char stray) {
        Assume.that(!Character.isWhitespace(stray) && (stray < '0' || stray > '9'));
        StringBuilder text = new StringBuilder(new IpRange(address, 32).toString());
        text.insert(Math.min(place, text.length()), stray);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> IpRange.parse(text.toString()))
                .withMessageContaining("is not an IPv4 address");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "192.0.2", "192.0.2.256", "192.0.02.1", "192.0.2.0/", "192.0.2.0/33", "::1", "example.org"})
    void refusesWhatIsNoRange(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> IpRange.parse(text));
    }
}
