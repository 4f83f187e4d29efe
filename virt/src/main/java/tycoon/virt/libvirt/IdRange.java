package tycoon.virt.libvirt;

import java.util.Optional;

/**
 * The host's user and group ids that stand for one VM's ids 0 to 65,535. The ranges lie above those that useradd and
 * systemd hand out, and below 2³¹, where some programs take an id for negative.
 */
record IdRange(int first) {
    static final int SIZE = 0x1_0000;
    static final int LOWEST = 0x7000_0000;
    static final int COUNT = 4094;

    /** The range that an id of the host's belongs to, if any. */
    static Optional<IdRange> containing(int id) {
        return id >= LOWEST && id < LOWEST + COUNT * SIZE ? Optional.of(new IdRange(id - id % SIZE)) : Optional.empty();
    }

    static IdRange numbered(long number) {
        return new IdRange(LOWEST + Math.floorMod(number, COUNT) * SIZE);
    }

    /** The id in this range that has the place which the given one has in its own. */
    int translate(int id) {
        return first + Math.floorMod(id, SIZE);
    }

    /** Its place among all ranges, from 0. */
    int index() {
        return (first - LOWEST) / SIZE;
    }
}
