package tycoon.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;

@Command(
        description =
                "Moves credits from your available balance to someone else's. If it is cut short, typing it again does not pay twice.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon transfer speech-lab 25 --memo 'for the deadline'")
final class TransferCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(index = "0", paramLabel = "NAME", description = "Who gets them.")
    private Name payee;

    @Parameters(
            index = "1",
            paramLabel = "CREDITS",
            converter = Converters.Amount.class,
            description = "How many, such as 10 or 0.25.")
    private Credits amount;

    @Option(
            names = "--memo",
            paramLabel = "TEXT",
            converter = Converters.Memo.class,
            description = "A note that you both see in your history.")
    private Optional<String> memo = Optional.empty();

    @Mixin
    private JsonOption json;

    TransferCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        return context.agent().transfer(new BankApi.Payment(payee, amount, memo), this::report);
    }

    private int report(Entry entry) {
        json.print(
                context.terminal(),
                entry,
                "Transferred " + Figures.amount(entry.amount()) + " to " + entry.payee() + " (entry " + entry.number()
                        + ").");
        return Program.SUCCESS;
    }
}
