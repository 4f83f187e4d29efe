package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.Proof;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.TypedText;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.json.Json;

@Command(
        description =
                "Checks the bank's signature on a receipt, and that today's ledger grows from the block that it names. It exits 1, and says why, if the receipt is forged or void or the history has been changed.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon check-receipt receipt.json")
final class CheckReceiptCommand implements Runnable {
    private final Context context;

    @Parameters(paramLabel = "FILE", description = "A receipt, from 'tycoon history --receipt'.")
    private Path file;

    @Mixin
    private JsonOption json;

    CheckReceiptCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Receipt receipt;
        try {
            receipt = Json.read(TypedText.read(file).getBytes(UTF_8), Receipt.class);
        } catch (IllegalArgumentException e) {
            throw new Failure(
                    ErrorCode.BAD_RECEIPT,
                    file + " is not a receipt: " + e.getMessage(),
                    "Use it as 'tycoon history --receipt' printed it.");
        }
        Proof proof = context.agent().prove(receipt);
        Entry entry = proof.entry();
        json.print(
                context.terminal(),
                proof,
                Table.fold(
                        "Entry " + entry.number() + " (" + JobText.word(entry.kind()) + " of "
                                + Figures.amount(entry.amount()) + ", " + entry.payer() + " to " + entry.payee()
                                + ") is in block " + proof.block() + " of today's ledger, which has "
                                + proof.lastBlock() + ".",
                        0));
    }
}
