package tycoon.protocol.bank;

import java.time.Instant;
import tycoon.protocol.Statement;
import tycoon.security.Digest;

/**
 * What the bank signs at each commit.
 *
 * @param number the block's place in the chain, from 1
 * @param previous the SHA-256 of the payload of the header before it; zeros for the first
 * @param root the Merkle root of its entries' bytes
 * @param size how many entries it has, numbered on from {@code firstEntry}
 */
public record BlockHeader(long number, Digest previous, Digest root, long firstEntry, int size, Instant time) {
    public static final Statement<BlockHeader> STATEMENT = Statement.v1("block", BlockHeader.class);
}
