package tycoon.protocol.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.protocol.Refusals.refusalOf;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

class ReceiptTest {
    private static final SigningKey BANK = SigningKey.ed25519(new SecureRandom());
    private static final long FIRST = 41;

    private static Entry entry(int version, long number) {
        return new Entry(
                version,
                number,
                Instant.EPOCH,
                Entry.Kind.HOLD,
                new Name("alice"),
                new Name("host0"),
                Credits.of(number),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    private static Receipt receipt(int version, int size, int index) {
        List<Bytes> leaves = LongStream.range(FIRST, FIRST + size)
                .mapToObj(number -> Bytes.of(Json.write(entry(version, number))))
                .toList();
        MerkleTree tree = new MerkleTree(leaves);
        BlockHeader header = new BlockHeader(7, Digest.ZERO, tree.root(), FIRST, size, Instant.EPOCH);
        return new Receipt(
                Receipt.VERSION, leaves.get(index), tree.path(index), BlockHeader.STATEMENT.sign(BANK, header));
    }

    private static void assertRefused(Receipt receipt) {
        assertThat(refusalOf(() -> receipt.verify(BANK.verifyingKey())).code()).isEqualTo(ErrorCode.BAD_RECEIPT);
    }

    private static Bytes flip(Bytes bytes, int bit) {
        byte[] changed = bytes.toArray();
        changed[bit / 8 % changed.length] ^= (byte) (1 << bit % 8);
        return Bytes.of(changed);
    }

    @Property(seed = "1", tries = 100)
    void provesAnyEntryOfAnyBlock(
            @ForAll @IntRange(min = 1, max = 40) int size, @ForAll @IntRange(max = 39) int place) {
        Receipt sent = Json.read(Json.write(receipt(Entry.VERSION, size, place % size)), Receipt.class);

        assertThat(sent.verify(BANK.verifyingKey())).isEqualTo(entry(Entry.VERSION, FIRST + place % size));
    }

    @Property(seed = "2", tries = 300)
    void oneChangedBitAnywhereSpoilsIt(@ForAll @IntRange(max = 2500) int bit) {
        Receipt real = receipt(Entry.VERSION, 5, 2);
        Envelope block = real.block();
        List<Digest> path = new ArrayList<>(real.path());
        Bytes sibling = Bytes.of(path.get(bit % path.size()).toArray());
        path.set(
                bit % path.size(),
                new Digest(HexFormat.of().formatHex(flip(sibling, bit).toArray())));
        Envelope.Signature signature = new Envelope.Signature(
                Optional.empty(), flip(block.signatures().get(0).sig(), bit));

        assertRefused(new Receipt(1, flip(real.entry(), bit), real.path(), block));
        assertRefused(new Receipt(1, real.entry(), path, block));
        assertRefused(new Receipt(
                1,
                real.entry(),
                real.path(),
                new Envelope(block.payloadType(), flip(block.payload(), bit), block.signatures())));
        assertRefused(new Receipt(
                1, real.entry(), real.path(), new Envelope(block.payloadType(), block.payload(), List.of(signature))));
    }

    @Test
    void partsOfDifferentReceiptsDoNotMakeOne() {
        Receipt real = receipt(Entry.VERSION, 5, 2);

        assertRefused(new Receipt(1, receipt(Entry.VERSION, 5, 3).entry(), real.path(), real.block()));
        assertRefused(new Receipt(
                1, real.entry(), real.path(), receipt(Entry.VERSION, 6, 2).block()));
        assertRefused(new Receipt(1, real.entry(), List.of(), real.block()));
    }

    @Test
    void anotherBanksReceiptIsRefused() {
        VerifyingKey other = SigningKey.ed25519(new SecureRandom()).verifyingKey();

        assertThat(refusalOf(() -> receipt(Entry.VERSION, 1, 0).verify(other)).cause())
                .contains("signature on the block is wrong");
    }

    @Test
    void aLaterFormatIsNotGuessedAt() {
        Receipt real = receipt(Entry.VERSION, 1, 0);

        for (Receipt later : List.of(receipt(2, 1, 0), new Receipt(2, real.entry(), real.path(), real.block()))) {
            assertThat(refusalOf(() -> later.verify(BANK.verifyingKey())).cause())
                    .contains("later release");
        }
    }
}
