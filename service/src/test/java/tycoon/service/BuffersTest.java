package tycoon.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BuffersTest {
    private final Buffers buffers = new Buffers(100);
    private final List<String> evicted = new ArrayList<>();

    private Buffers.Claim claim(String address, String name, long bytes) {
        Buffers.Claim claim = buffers.claim(address, () -> evicted.add(name));
        claim.grow(bytes);
        return claim;
    }

    @Test
    void theAddressThatHoldsMostLosesItsOldest() {
        claim("modest", "first of all", 20);
        claim("greedy", "older", 40);
        claim("greedy", "newer", 40);
        assertThat(evicted).isEmpty();
        claim("other", "last", 1);
        assertThat(evicted).containsExactly("older");
    }

    @Test
    void whatIsReleasedOrEvictedHoldsNothing() {
        Buffers.Claim released = claim("a", "released", 60);
        released.release();
        released.release();
        released.grow(60);
        claim("a", "too large", 101).grow(60);
        claim("a", "fits", 100);
        assertThat(evicted).containsExactly("too large");
        claim("b", "one more", 1);
        assertThat(evicted).containsExactly("too large", "fits");
    }
}
