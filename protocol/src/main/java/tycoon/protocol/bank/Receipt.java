package tycoon.protocol.bank;

import java.util.List;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;
import tycoon.security.VerifyingKey;

/**
 * Proof that an entry is in the ledger, which needs only the bank's key to check.
 *
 * @param entry the exact JSON of an {@link Entry}
 * @param path the way from the entry to its block's Merkle root
 * @param block the signed {@link BlockHeader}
 */
public record Receipt(int version, Bytes entry, List<Digest> path, Envelope block) {
    public static final int VERSION = 1;

    /** The entry, if the bank signed for it. */
    public Entry verify(VerifyingKey bankKey) {
        try {
            BlockHeader header = BlockHeader.STATEMENT.verify(block, bankKey);
            Entry content = unverified();
            if (MerkleTree.proves(entry, content.number() - header.firstEntry(), header.size(), path, header.root())) {
                return content;
            }
        } catch (Failure e) {
            throw bad(e.problem().cause());
        }
        throw bad("its entry is not in the block that the bank signed");
    }

    /** The entry, for a receipt that came straight from the bank. */
    public Entry unverified() {
        try {
            Entry content = Json.read(entry.toArray(), Entry.class);
            if (version != VERSION || content.version() != Entry.VERSION) {
                throw new IllegalArgumentException("it is in a format of a later release");
            }
            return content;
        } catch (IllegalArgumentException e) {
            throw new Failure(ErrorCode.BAD_RECEIPT, "its entry cannot be read: " + e.getMessage(), "Upgrade Tycoon.");
        }
    }

    private static Failure bad(String why) {
        return new Failure(
                ErrorCode.BAD_RECEIPT,
                "the receipt is not valid: " + why,
                "Use it exactly as this market's bank gave it.");
    }
}
