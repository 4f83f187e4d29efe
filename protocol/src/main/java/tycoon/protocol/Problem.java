package tycoon.protocol;

/**
 * An error as it is sent.
 *
 * @param cause what went wrong, as a phrase without a final stop
 * @param remedy the way out, as a sentence
 */
public record Problem(ErrorCode code, String cause, String remedy) {
    private static final int MAX_LENGTH = 1000;

    public Problem {
        cause = Printable.of(cause, MAX_LENGTH);
        remedy = Printable.of(remedy, MAX_LENGTH);
    }
}
