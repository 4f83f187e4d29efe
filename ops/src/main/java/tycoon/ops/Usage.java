package tycoon.ops;

import java.util.function.Supplier;
import tycoon.cli.BadUsage;

/** Reports a value that its own type refuses as bad usage. */
final class Usage {
    private Usage() {}

    static <T> T checked(Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
    }
}
