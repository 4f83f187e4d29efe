package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tycoon.virt.VmReading;

final class BalloonTest {
    private static final long MIB = Rig.MIB;

    private long now;
    private long guestHas;
    private long guestNeeds = 300 * MIB;
    private int resumed;
    private final Balloon balloon = new Balloon(
            new Monitor() {
                @Override
                public void setMemory(long bytes) {
                    guestHas = bytes;
                }

                @Override
                public OptionalLong neededBytes() {
                    return OptionalLong.of(guestNeeds);
                }

                @Override
                public void resume() {
                    resumed++;
                }
            },
            4096 * MIB,
            Runnable::run,
            () -> now);

    private static VmReading.Memory holding(long mebibytes) {
        return new VmReading.Memory(mebibytes * MIB, 0, 2048 * MIB, false);
    }

    /** A second passes in which QEMU holds so much, and this returns how much of that counts as used. */
    private long second(long held, boolean frozen, long diskRoom) {
        now += Duration.ofSeconds(1).toNanos();
        VmReading.Memory memory = balloon.measure(holding(held));
        balloon.attend(new VmReading("run", Duration.ZERO, memory, new VmReading.Space(0, diskRoom), 1, frozen));
        assertThat(memory.usedBytes() + memory.cacheBytes()).isEqualTo(held * MIB);
        return memory.usedBytes() / MIB;
    }

    private long after(int seconds, long held) {
        return IntStream.range(0, seconds)
                .mapToLong(second -> second(held, false, 0))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Test
    void aGuestIsBelievedWhileItKeepsGivingBack() {
        assertThat(after(2, 2000)).isEqualTo(428);
        assertThat(balloon.limit(600 * MIB, holding(2000))).isEqualTo(2016 * MIB);
        for (long held = 2000; held > 600; held -= 100) {
            assertThat(after(3, held)).isEqualTo(428);
        }
        assertThat(guestHas).isEqualTo(472 * MIB);
        assertThat(balloon.limit(600 * MIB, holding(560))).isEqualTo(600 * MIB);
    }

    @Test
    void oneThatGivesNothingBackIsNotBelievedAgainUntilItDoes() {
        guestNeeds = 0;
        assertThat(after(2, 2000)).as("never under what a guest needs to run").isEqualTo(384);
        balloon.limit(600 * MIB, holding(2000));
        assertThat(after(7, 2000)).isEqualTo(2000);

        // The market now leaves it what it seems to use, which must not pass for obedience.
        balloon.limit(2016 * MIB, holding(2000));
        assertThat(after(20, 2000)).isEqualTo(2000);
        assertThat(guestHas).isEqualTo(472 * MIB);
        assertThat(after(1, 590)).isEqualTo(384);
    }

    @Test
    void aFrozenGuestIsAskedNothingAndAFullOneIsResumedOnlyWhenItHasRoom() {
        after(2, 1000);
        assertThat(resumed).isZero();
        IntStream.range(0, 5).forEach(second -> second(1000, true, 50 * MIB));
        assertThat(resumed).isZero();

        assertThat(second(1000, false, 50 * MIB)).isEqualTo(1000);
        assertThat(resumed).isOne();
    }
}
