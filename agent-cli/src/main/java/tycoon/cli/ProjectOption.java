package tycoon.cli;

import java.util.Optional;
import picocli.CommandLine.Option;
import tycoon.agent.Agent;
import tycoon.agent.Purse;
import tycoon.protocol.Name;

/** The {@code --project} option of a command that spends, as a picocli mixin. */
final class ProjectOption {
    private static final String VARIABLE = "TYCOON_PROJECT";

    private final Context context;

    @Option(
            names = "--project",
            paramLabel = "NAME",
            description = "Spend this project's credits (default: " + VARIABLE + ", or your own).")
    private Optional<Name> name = Optional.empty();

    ProjectOption(Context context) {
        this.context = context;
    }

    Optional<Name> name() {
        return name.or(() -> context.nameIn(VARIABLE));
    }

    /** The user's agent, which spends the chosen credits. */
    Agent agent() {
        return context.agent().charging(name());
    }

    /** The purse, if it is one that can be charged to what is chosen. */
    Purse charge(Purse purse) {
        if (purse instanceof Purse.Budget budget) {
            return new Purse.Budget(budget.amount(), name());
        } else if (name.isPresent()) {
            throw new BadUsage("a token is paid for already, so it does not go with --project");
        }
        return purse;
    }

    boolean isTyped() {
        return name.isPresent();
    }
}
