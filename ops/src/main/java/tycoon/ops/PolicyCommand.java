package tycoon.ops;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.Operator;
import tycoon.cli.Context;
import tycoon.cli.Converters;
import tycoon.cli.Figures;
import tycoon.cli.Help;
import tycoon.cli.JsonOption;
import tycoon.cli.Table;
import tycoon.market.Credits;
import tycoon.protocol.Durations;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Policy;

@Command(
        name = "policy",
        header = "Show or change how credits circulate.",
        description = {
            "In an open loop every user has an income, and hosts' earnings return to the treasury. In a closed loop users have a starting grant, hosts' earnings go to their owners, and users share the tax. The bank applies each period once, even if it was down then. What you leave out stays as it is."
        },
        footerHeading = Help.EXAMPLE,
        footer = {
            "  tycoon admin policy --loop open --income 100 --period 1d",
            "  tycoon admin policy --tax 2%% --tax-above 500"
        })
final class PolicyCommand implements Runnable {
    private final Context context;

    @Option(names = "--loop", paramLabel = "KIND", description = "open, closed, or none to have the bank move nothing.")
    private Optional<Policy.Loop> loop = Optional.empty();

    @Option(names = "--period", paramLabel = "DURATION", description = "How often it is applied (at first 1d).")
    private Optional<Duration> period = Optional.empty();

    @Option(names = "--income", paramLabel = "N", description = "What each user gets a period, in an open loop.")
    private Optional<Credits> income = Optional.empty();

    @Option(names = "--starting-grant", paramLabel = "N", description = "What each user gets once.")
    private Optional<Credits> startingGrant = Optional.empty();

    @Option(
            names = "--tax",
            paramLabel = "PERCENT",
            converter = Percent.class,
            description = "Taken each period, such as 2%%; 0 for no tax.")
    private Optional<Double> percent = Optional.empty();

    @Option(
            names = "--tax-above",
            paramLabel = "N",
            description = "How many available and held credits are free of tax.")
    private Optional<Credits> above = Optional.empty();

    @Mixin
    private JsonOption json;

    /** A percentage, whose sign is needed since 0.02 could be meant either way. */
    static final class Percent extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            if (!text.matches("0|[0-9]{1,3}(\\.[0-9]{1,9})?%")) {
                throw new IllegalArgumentException("'" + text + "' is not a percentage, such as 2% or 0.5%");
            }
            return Double.parseDouble(text.replace("%", ""));
        }
    }

    PolicyCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Operator operator = context.agent().operator();
        EconomyApi.Economy economy = operator.economy();
        if (Stream.of(loop, period, income, startingGrant, percent, above).anyMatch(Optional::isPresent)) {
            Policy old = economy.policy();
            economy = operator.setPolicy(Usage.checked(() -> changed(old)));
        }
        json.print(context.terminal(), economy, describe(economy));
    }

    /** What the new loop has no place for is dropped, unless it was typed. */
    private Policy changed(Policy old) {
        Policy.Loop kind = loop.orElse(old.loop());
        Policy kept = kind == Policy.Loop.NONE ? Policy.NONE : old;
        double rate = percent.or(() -> kept.tax().map(Policy.Tax::percent)).orElse(0.0);
        if (rate == 0 && above.isPresent()) {
            throw new IllegalArgumentException("--tax-above needs a tax: add --tax");
        }
        return new Policy(
                kind,
                period.orElse(old.period()),
                income.orElse(kind == Policy.Loop.OPEN ? old.income() : Credits.ZERO),
                startingGrant.orElse(kept.startingGrant()),
                rate == 0
                        ? Optional.empty()
                        : Optional.of(new Policy.Tax(
                                rate,
                                above.or(() -> kept.tax().map(Policy.Tax::above))
                                        .orElse(Credits.ZERO))));
    }

    private static String describe(EconomyApi.Economy economy) {
        Policy policy = economy.policy();
        Table table = new Table("Loop", policy.loop().toString());
        economy.next()
                .ifPresent(next -> table.row(
                                "Period",
                                Durations.format(policy.period()) + "; this one ends at " + Figures.time(next) + " UTC")
                        .row("Income", policy.income())
                        .row("Starting grant", policy.startingGrant())
                        .row(
                                "Tax",
                                policy.tax()
                                        .map(tax ->
                                                BigDecimal.valueOf(tax.percent())
                                                                .stripTrailingZeros()
                                                                .toPlainString() + "% of what is above " + tax.above())
                                        .orElse("none")));
        return table.row("Supply", economy.supply())
                .row("Treasury", economy.treasury())
                .render();
    }
}
