package tycoon.bank;

import java.time.Instant;
import java.util.List;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;

/** One commit: the exact bytes of its entries, and the header that the bank signed for them. */
final class Block {
    /** Where the next block joins the chain. */
    record Tip(long nextBlock, Digest previous, long nextEntry) {
        static final Tip START = new Tip(1, Digest.ZERO, 1);

        Tip notBelow(long entry) {
            return new Tip(nextBlock, previous, Math.max(nextEntry, entry));
        }

        static Tip after(Envelope signed) {
            BlockHeader header = BlockHeader.STATEMENT.unverified(signed);
            return new Tip(
                    header.number() + 1, Digest.of(signed.payload().toArray()), header.firstEntry() + header.size());
        }
    }

    private final Envelope signed;
    private final BlockHeader header;
    private final List<Bytes> entries;
    private final MerkleTree tree;

    private Block(Envelope signed, List<Bytes> entries, MerkleTree tree) {
        this.signed = signed;
        this.header = BlockHeader.STATEMENT.unverified(signed);
        this.entries = entries;
        this.tree = tree;
    }

    static Block seal(Tip tip, List<Entry> entries, Instant now, Seal seal) {
        List<Bytes> leaves =
                entries.stream().map(entry -> Bytes.of(Json.write(entry))).toList();
        MerkleTree tree = new MerkleTree(leaves);
        BlockHeader header =
                new BlockHeader(tip.nextBlock(), tip.previous(), tree.root(), tip.nextEntry(), leaves.size(), now);
        return new Block(seal.sign(BlockHeader.STATEMENT, header), leaves, tree);
    }

    /** A block as it was stored. If its entries were altered, no receipt made from it would check. */
    static Block restore(Envelope signed, List<Bytes> entries) {
        Block block = new Block(signed, List.copyOf(entries), new MerkleTree(entries));
        if (!block.tree.root().equals(block.header.root())) {
            throw new IllegalStateException(
                    "the stored entries of block " + block.header.number() + " are not those that the bank signed");
        }
        return block;
    }

    long number() {
        return header.number();
    }

    Envelope signedHeader() {
        return signed;
    }

    boolean holds(long entry) {
        return entry >= header.firstEntry() && entry < header.firstEntry() + header.size();
    }

    Bytes entry(long number) {
        return entries.get(indexOf(number));
    }

    Receipt receipt(long number) {
        return new Receipt(Receipt.VERSION, entry(number), tree.path(indexOf(number)), signed);
    }

    private int indexOf(long number) {
        return Math.toIntExact(number - header.firstEntry());
    }
}
