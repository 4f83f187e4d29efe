package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class RehearsalTest {
    @Test
    void theEverydayCommandsAllWorkAgainstRealServicesWithoutRoot() {
        assertThat(Rehearsal.rehearse(OutputStream.nullOutputStream())).containsExactly(Rehearsal.SSH);
    }
}
