package tycoon.market;

import java.util.Locale;

/** What a host sells, each in a market of its own. */
public enum Resource {
    CPU,
    MEMORY,
    DISK;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
