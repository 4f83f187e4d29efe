package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class IdRangeTest {
    @Property(seed = "1", tries = 200)
    void movesAnyIdIntoTheRangeAndKeepsItsPlace(@ForAll long number, @ForAll int id) {
        IdRange range = IdRange.numbered(number);
        int moved = range.translate(id);

        assertThat(IdRange.containing(moved)).contains(range);
        assertThat(moved - range.first()).isEqualTo(id & 0xffff);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1000, 65_534, 100_000, IdRange.LOWEST - 1, Integer.MAX_VALUE})
    void leavesTheMachinesOwnIdsAlone(int id) {
        assertThat(IdRange.containing(id)).isEmpty();
    }

    @Test
    void goesToOneOwnerAtATime(@TempDir Path directory) throws IOException {
        IdClaims claims = new IdClaims(directory);
        IdRange last = IdRange.numbered(IdRange.COUNT - 1);

        assertThat(claims.claim(Path.of("/one"), last)).isEqualTo(last);
        assertThat(claims.claim(Path.of("/two"), last)).isEqualTo(IdRange.numbered(0));
        claims.release(Path.of("/one"));
        assertThat(claims.claim(Path.of("/three"), last)).isEqualTo(last);
        assertThat(claims.claim(Path.of("/four"), last)).isEqualTo(IdRange.numbered(1));
    }
}
