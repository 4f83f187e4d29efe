package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Positive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

final class ProcessIdTest {
    private static final String AFTER_STATE = " 1 7 7 0 -1 4194560 90 0 0 0 3 1 0 0 20 0 1 0 4242 2654208 200\n";

    @Property(seed = "1", tries = 200)
    void findsTheStartTimeWhateverTheProcessIsCalled(@ForAll @Chars({'Z', '1', ' ', '(', ')', '\n'}) String name) {
        assertThat(ProcessId.fromStat(7, "7 (" + name + ") S" + AFTER_STATE)).contains(new ProcessId(7, 4242));
    }

    @Test
    void takesAZombieForEnded() {
        assertThat(ProcessId.fromStat(7, "7 (sh) Z" + AFTER_STATE)).isEmpty();
    }

    @Property(seed = "1", tries = 100)
    void readsBackWhatItPrints(@ForAll @Positive long pid, @ForAll @Positive long start) {
        ProcessId process = new ProcessId(pid, start);

        assertThat(ProcessId.parse(process.toString())).isEqualTo(process);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void doesNotMistakeALaterProcessWithTheSameNumber() {
        ProcessId self = ProcessId.of(ProcessHandle.current().pid()).orElseThrow();

        assertThat(self.isAlive()).isTrue();
        assertThat(new ProcessId(self.pid(), self.startTicks() - 1).isAlive()).isFalse();
    }
}
