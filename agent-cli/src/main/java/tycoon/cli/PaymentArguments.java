package tycoon.cli;

import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;

/** Who is paid, how much and why, as a picocli mixin. */
public final class PaymentArguments {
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
            description = "A note for the ledger's history.")
    private Optional<String> memo = Optional.empty();

    @Mixin
    private JsonOption json;

    PaymentArguments(Context context) {
        this.context = context;
    }

    public BankApi.Payment payment() {
        return new BankApi.Payment(payee, amount, memo);
    }

    /** Prints the entry after a verb such as "Granted", and returns the exit status. */
    public int report(String verb, Entry entry) {
        json.print(
                context.terminal(),
                entry,
                verb + " " + Figures.amount(entry.amount()) + " to " + entry.payee() + " (entry " + entry.number()
                        + ").");
        return Program.SUCCESS;
    }
}
