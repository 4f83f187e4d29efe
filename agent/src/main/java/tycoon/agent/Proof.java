package tycoon.agent;

import java.util.List;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.security.Digest;
import tycoon.security.Envelope;

/**
 * That a receipt's entry is in today's ledger.
 *
 * @param block the one that holds the entry
 * @param lastBlock the newest, which the hashes of all between link to that one
 */
public record Proof(Entry entry, long block, long lastBlock) {
    /** Follows the chain of headers from the receipt's own to the newest, and throws {@link Failure} if it breaks. */
    static Proof of(Receipt receipt, BankClient bank) {
        bank.readBulletin();
        Entry entry = bank.trust().entry(receipt);
        long block = bank.trust().header(receipt.block()).number();
        Envelope last = receipt.block();
        long number = block;
        List<Envelope> page;
        do {
            page = bank.call(CustodyApi.HEADERS, new CustodyApi.HeaderQuery(number))
                    .headers();
            if (page.isEmpty() || !page.get(0).payload().equals(last.payload())) {
                throw rewritten(
                        page.isEmpty()
                                ? "the ledger ends before block " + number
                                : "the ledger has another block " + number);
            }
            for (Envelope next : page.subList(1, page.size())) {
                BlockHeader header = BlockHeader.STATEMENT.unverified(next);
                if (header.number() != ++number
                        || !header.previous().equals(Digest.of(last.payload().toArray()))) {
                    throw rewritten("block " + number + " does not follow the one before it");
                }
                last = next;
            }
        } while (page.size() == Limits.MAX_ITEMS);
        return new Proof(entry, block, bank.trust().header(last).number());
    }

    private static Failure rewritten(String how) {
        return new Failure(
                ErrorCode.BAD_RECEIPT,
                "the bank signed this receipt, but " + how + ", so its history has been changed",
                "Keep the receipt, which proves it, and tell the operator.");
    }
}
