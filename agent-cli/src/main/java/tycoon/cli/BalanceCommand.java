package tycoon.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tycoon.protocol.bank.BankApi;

@Command(
        description =
                "Available credits are yours to spend. Held credits are in your accounts on hosts; what a host has charged leaves them about once a minute.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon balance --json")
final class BalanceCommand implements Runnable {
    private final Context context;

    @Mixin
    private JsonOption json;

    BalanceCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        BankApi.Balance balance = context.agent().balance();
        json.print(
                context.terminal(),
                balance,
                new Table(">AVAILABLE", ">HELD")
                        .row(balance.available(), balance.held())
                        .render());
        if (!json.isChosen()) {
            balance.expiring()
                    .orElse(List.of())
                    .forEach(lot -> context.terminal()
                            .notice("Of these, " + lot.amount() + " expire at " + Figures.time(lot.expires())
                                    + " UTC."));
        }
    }
}
