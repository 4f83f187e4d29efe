package tycoon.cli;

import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.Purse;
import tycoon.market.Credits;

/** What pays for a job, as a picocli mixin: {@code --budget}, or a token. */
final class PurseOptions {
    @Option(
            names = "--budget",
            paramLabel = "N",
            converter = Converters.Amount.class,
            description = "The most credits to spend. The rest comes back.")
    private Optional<Credits> budget = Optional.empty();

    @Mixin
    private TokenOptions token;

    /** Reads the purse, which may use up stdin. It is bad usage to give none, or several. */
    Purse purse() {
        return token.purse(budget, "--budget");
    }

    /** The same, with a budget from elsewhere that stands if neither an option nor the environment gives a purse. */
    Purse purseOr(Optional<Credits> fallback) {
        return token.purse(budgetOr(fallback), "--budget");
    }

    /** The budget that {@link #purseOr} would spend, without reading any token. */
    Optional<Credits> budgetOr(Optional<Credits> fallback) {
        return budget.or(() -> token.isGiven() ? Optional.empty() : fallback);
    }

    /** Whether the token comes from stdin, so that nothing else can. */
    boolean readsStdin() {
        return token.readsStdin();
    }

    boolean isTyped() {
        return budget.isPresent() || token.isTyped();
    }
}
