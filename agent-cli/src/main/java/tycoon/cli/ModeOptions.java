package tycoon.cli;

import java.util.Optional;
import picocli.CommandLine.Option;

/** The {@code --steady} and {@code --decaying} options, as a picocli mixin. */
final class ModeOptions {
    @Option(names = "--steady", description = "Hold the bid's rate until the credits are gone, as for a deadline.")
    private boolean steady;

    @Option(names = "--decaying", description = "Let the bid fall as its balance is spent.")
    private boolean decaying;

    /** Whether the bid is to be steady; empty if neither was said. */
    Optional<Boolean> steady() {
        if (steady && decaying) {
            throw new BadUsage("a bid is either --steady or --decaying, not both");
        }
        return steady || decaying ? Optional.of(steady) : Optional.empty();
    }
}
