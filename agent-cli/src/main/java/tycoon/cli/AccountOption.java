package tycoon.cli;

import picocli.CommandLine.Option;
import tycoon.protocol.Name;

/** The {@code --account} option, as a picocli mixin. */
final class AccountOption {
    @Option(
            names = "--account",
            paramLabel = "NAME",
            description = "Which of your accounts on the host (default: default).")
    private Name name = Name.DEFAULT_ACCOUNT;

    Name name() {
        return name;
    }
}
