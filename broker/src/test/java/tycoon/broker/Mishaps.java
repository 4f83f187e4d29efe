package tycoon.broker;

import java.util.Random;
import java.util.function.Supplier;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.client.Transport;

/** Makes calls fail before or after they take effect, or has the broker die there, by a seed. */
final class Mishaps {
    /** The broker's process ends here. */
    static final class Crash extends Error {}

    private final Random random;
    double chance;

    Mishaps(long seed) {
        this.random = new Random(seed);
    }

    <T> T around(Supplier<T> call) {
        strike();
        T answer = call.get();
        strike();
        return answer;
    }

    Transport around(Transport transport) {
        return (peer, path, body) -> around(() -> transport.post(peer, path, body));
    }

    private void strike() {
        double luck = random.nextDouble();
        if (luck < chance / 5) {
            throw new Crash();
        } else if (luck < chance) {
            throw new Failure(ErrorCode.NO_ANSWER, "the call was lost", "Try again.");
        }
    }
}
