package tycoon.cli;

/** Arguments that parse but make no sense, which end a command with status 2. */
public final class BadUsage extends RuntimeException {
    /** The cause is a phrase without a final stop. */
    public BadUsage(String cause) {
        super(cause);
    }
}
