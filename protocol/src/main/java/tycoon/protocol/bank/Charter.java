package tycoon.protocol.bank;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import tycoon.protocol.Statement;
import tycoon.security.Digest;
import tycoon.security.VerifyingKey;

/**
 * The bank's own history, which it keeps signed by its present key.
 *
 * @param keys oldest first; the last is the present one
 * @param vouched the SHA-256 of the payload of each certificate that a former key signed and that still stands
 * @param gaps one for each restore, oldest first
 */
public record Charter(List<Term> keys, List<Digest> vouched, List<Gap> gaps) {
    public static final Statement<Charter> STATEMENT = Statement.v1("charter", Charter.class);

    /** A key, which signs the blocks from this one until the next key's first. */
    public record Term(VerifyingKey key, long firstBlock) {}

    /** The entry numbers, from {@code first} and below {@code next}, that a restore from a backup has made void. */
    public record Gap(long first, long next, Instant restored) {}

    public Charter {
        if (keys.isEmpty()) {
            throw new IllegalArgumentException("a bank has a key");
        }
    }

    public static Charter founding(VerifyingKey key) {
        return new Charter(List.of(new Term(key, 1)), List.of(), List.of());
    }

    /** The key by which a market is known for good. */
    public VerifyingKey firstKey() {
        return keys.get(0).key();
    }

    public VerifyingKey presentKey() {
        return keys.get(keys.size() - 1).key();
    }

    public VerifyingKey keyOf(long block) {
        VerifyingKey key = firstKey();
        for (Term term : keys) {
            key = term.firstBlock() <= block ? term.key() : key;
        }
        return key;
    }

    public Optional<Gap> gapAt(long entry) {
        return gaps.stream()
                .filter(gap -> gap.first() <= entry && entry < gap.next())
                .findFirst();
    }

    /** Whether the bank has been restored since it made an entry. */
    public boolean isRestoredSince(long entry) {
        return gaps.stream().anyMatch(gap -> entry < gap.next());
    }
}
