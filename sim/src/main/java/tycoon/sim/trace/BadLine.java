package tycoon.sim.trace;

import tycoon.protocol.Printable;

/** A line of a log that cannot be read. */
final class BadLine extends RuntimeException {
    BadLine(long number, IllegalArgumentException cause) {
        super("line " + number + ": " + cause.getMessage(), cause);
    }

    /** Refuses one value of a line. */
    static IllegalArgumentException value(String field, String text, String expected) {
        return new IllegalArgumentException(field + " is '" + Printable.of(text, 40) + "', which is not " + expected);
    }
}
