package tycoon.ops;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.Operator;
import tycoon.bank.Bank;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.cli.JsonOption;
import tycoon.cli.Table;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.CustodyApi;

@Command(
        name = "audit",
        header = "Check the whole ledger, and its holds against the hosts.",
        description =
                "It checks every block's signature and link, replays every entry, and compares the result with what is stored. It exits 1 and names the first fault if there is one. The market can go on meanwhile.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon admin audit", "  sudo tycoon admin audit --dir /var/lib/tycoon/bank"})
final class AuditCommand implements Runnable {
    private final Context context;

    @Option(
            names = "--dir",
            paramLabel = "D",
            description = "Read the bank's directory, without asking the bank or the hosts.")
    private Optional<Path> directory = Optional.empty();

    @Mixin
    private JsonOption json;

    AuditCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Operator.Findings findings = directory
                .map(place -> Bank.audit(place, context.clock()))
                .map(ledger -> new Operator.Findings(ledger, 0, 0, List.of(), ledger.fault()))
                .orElseGet(() -> context.agent()
                        .operator()
                        .audit(ledger -> context.terminal().progress("Replayed " + ledger.blocks() + " blocks...")));
        json.print(context.terminal(), findings, findings.fault().isPresent() ? "" : describe(findings));
        findings.fault().ifPresent(fault -> {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the audit found a fault: " + fault,
                    "Keep a copy of the bank as it is, and see 'When an audit fails' in "
                            + Launcher.manualPage("backup.md") + ".");
        });
        if (!findings.unchecked().isEmpty()) {
            context.terminal()
                    .progress(Table.fold(
                            "These hosts did not answer, so their holds are not checked: "
                                    + findings.unchecked().stream()
                                            .map(Name::text)
                                            .collect(Collectors.joining(", "))
                                    + ". If one is gone for good, 'tycoon admin retire' returns them.",
                            0));
        }
    }

    private String describe(Operator.Findings findings) {
        CustodyApi.AuditReport ledger = findings.ledger();
        Table table = new Table("Ledger", "sound, and sums to zero")
                .row("Blocks", ledger.blocks())
                .row("Entries", ledger.entries())
                .row("Supply", ledger.supply());
        if (directory.isEmpty()) {
            table.row(
                    "Open holds",
                    findings.holds() + " agree with their hosts"
                            + (findings.undelivered() == 0
                                    ? ""
                                    : ", of which " + findings.undelivered() + " still on the way there"));
        }
        return table.render();
    }
}
