package tycoon.cli;

import java.util.List;

/** The commands of someone who uses a market. */
public final class UserCommands {
    private UserCommands() {}

    public static List<Subcommand> catalogue() {
        return List.of();
    }
}
