package tycoon.service;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import java.time.Duration;

/**
 * Rations, by address, the signature checks that anyone can ask for: those of joins, guests and certificates that prove
 * false. A member whose certificate is known needs none of the ration, and so is served beside a noisy neighbour.
 */
final class Strangers {
    static final int CHECKS_PER_SECOND = 100;
    static final int BURST = 500;

    private static final int REMEMBERED_ADDRESSES = 10_000;

    /** The checks that are left to one caller. */
    interface Ration {
        /** For a caller within this process. */
        Ration UNLIMITED = new Ration() {
            @Override
            public void take() {}

            @Override
            public void giveBack() {}
        };

        /** Refuses if none is left. */
        void take();

        /** The stranger has proved to be a member. */
        void giveBack();
    }

    private record AddressRation(String address, Bucket checks) implements Ration {
        @Override
        public void take() {
            if (!checks.tryConsume(1)) {
                throw Allowance.busy("over " + CHECKS_PER_SECOND + " requests a second from " + address
                        + " are from no known member");
            }
        }

        @Override
        public void giveBack() {
            checks.addTokens(1);
        }
    }

    private final Cache<String, Ration> rations = Caffeine.newBuilder()
            .maximumSize(REMEMBERED_ADDRESSES)
            .expireAfterAccess(Duration.ofSeconds(10))
            .executor(Runnable::run)
            .build();

    Ration at(String address) {
        return rations.get(address, key -> new AddressRation(key, Allowance.bucket(CHECKS_PER_SECOND, BURST)));
    }
}
