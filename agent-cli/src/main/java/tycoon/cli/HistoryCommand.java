package tycoon.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.Agent;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Entry;

@Command(
        description =
                "Lists every movement of your credits, newest first. A receipt proves an entry to anyone who has the bank's public key.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon history --limit 50", "  tycoon history --receipt 7 > receipt.json"})
final class HistoryCommand implements Runnable {
    private final Context context;

    @Option(names = "--limit", paramLabel = "N", description = "How many entries, up to 1000 (default: 20).")
    private int limit = 20;

    @Option(names = "--before", paramLabel = "N", description = "Only entries numbered below N.")
    private Optional<Long> before = Optional.empty();

    @Option(names = "--receipt", paramLabel = "N", description = "Print the receipt for entry N, as JSON.")
    private Optional<Long> receipt = Optional.empty();

    @Option(names = "--project", paramLabel = "NAME", description = "The entries of a project that you are in.")
    private Optional<Name> project = Optional.empty();

    @Mixin
    private JsonOption json;

    HistoryCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        if (limit < 1 || limit > Limits.MAX_ITEMS) {
            throw new BadUsage("--limit is from 1 to " + Limits.MAX_ITEMS + ", not " + limit);
        } else if (before.orElse(1L) < 1 || receipt.orElse(1L) < 1) {
            throw new BadUsage("entries are numbered from 1");
        }
        Agent agent = context.agent().charging(project);
        if (receipt.isPresent()) {
            context.terminal().json(agent.receipt(receipt.get()));
            return;
        }
        List<Entry> entries = agent.history(before, limit);
        Table table = new Table(">ENTRY", "TIME (UTC)", "KIND", ">CREDITS", "DETAIL");
        for (Entry entry : entries) {
            table.row(
                    entry.number(),
                    Figures.time(entry.time()),
                    entry.kind().name().toLowerCase(Locale.ROOT),
                    entry.amount(),
                    parties(entry, project.orElse(agent.identity().name()))
                            + entry.memo().map(memo -> ": " + memo).orElse("")
                            + entry.expires()
                                    .map(time -> ", expires " + Figures.time(time))
                                    .orElse(""));
        }
        json.print(context.terminal(), entries, table.render());
        if (entries.size() == limit && !json.isChosen()) {
            context.terminal()
                    .notice("For older entries, add --before "
                            + entries.get(limit - 1).number() + ".");
        }
    }

    private static String parties(Entry entry, Name self) {
        if (entry.project().equals(Optional.of(self))) {
            Name member = entry.kind() == Entry.Kind.REFUND ? entry.payee() : entry.payer();
            return counterpart(entry, member) + ", by " + member;
        }
        return counterpart(entry, self)
                + entry.project().map(name -> " (" + name + ")").orElse("");
    }

    private static String counterpart(Entry entry, Name self) {
        boolean paying = entry.payer().equals(self);
        return switch (entry.kind()) {
            case HOLD -> paying ? "for " + entry.payee() : "by " + entry.payer();
            case RELEASE -> paying ? "back from " + entry.payee() : "back to " + entry.payer();
            default -> paying ? "to " + entry.payee() : "from " + entry.payer();
        };
    }
}
