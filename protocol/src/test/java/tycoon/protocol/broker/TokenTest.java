package tycoon.protocol.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static tycoon.protocol.Refusals.refusalOf;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Identity;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;
import tycoon.security.SigningKey;

class TokenTest {
    private static final SigningKey BANK = SigningKey.ed25519(new SecureRandom());
    private static final Identity ALICE = member("alice", BANK);
    private static final Identity BOB = member("bob", BANK);
    private static final Peer BROKER = new Peer(new Name("broker"), new Endpoint("127.0.0.1", 1, Digest.ZERO));
    private static final Instant EXPIRY = Instant.parse("2030-01-01T00:00:00Z");
    private static final Token GIFT = Token.issue(ALICE, BROKER, receipt(Entry.Kind.HOLD, 7, BANK), Optional.empty());

    private static Identity member(String name, SigningKey bank) {
        SigningKey key = SigningKey.ed25519(new SecureRandom());
        Envelope certificate = Certificate.STATEMENT.sign(
                bank, new Certificate(new Name(name), Role.USER, key.verifyingKey(), Instant.EPOCH));
        Peer peer = new Peer(Name.BANK, new Endpoint("127.0.0.1", 2, Digest.ZERO));
        return new Identity(new Name(name), Role.USER, key, certificate, peer, bank.verifyingKey());
    }

    private static Receipt receipt(Entry.Kind kind, long number, SigningKey bank) {
        Bytes leaf = Bytes.of(Json.write(new Entry(
                Entry.VERSION,
                number,
                Instant.EPOCH,
                kind,
                ALICE.name(),
                BROKER.name(),
                Credits.of(5),
                Optional.empty(),
                Optional.empty(),
                Optional.of(EXPIRY),
                Optional.empty(),
                Optional.empty())));
        BlockHeader block =
                new BlockHeader(1, Digest.ZERO, new MerkleTree(List.of(leaf)).root(), number, 1, Instant.EPOCH);
        return new Receipt(Receipt.VERSION, leaf, List.of(), BlockHeader.STATEMENT.sign(bank, block));
    }

    private static Entry spend(Token token, Identity spender, Instant now) {
        return token.verify(
                new Trust(BANK.verifyingKey()), BROKER.name(), spender.key().verifyingKey(), now);
    }

    private static void assertForged(Token token) {
        Problem refusal = refusalOf(() -> spend(token, BOB, Instant.EPOCH));
        assertThat(refusal.code()).isEqualTo(ErrorCode.BAD_TOKEN);
        assertThat(refusal.cause()).contains("forged");
    }

    private static Bytes flip(Bytes bytes, int bit) {
        byte[] changed = bytes.toArray();
        changed[bit / 8 % changed.length] ^= (byte) (1 << bit % 8);
        return Bytes.of(changed);
    }

    private static Envelope flip(Envelope signed, int bit) {
        return new Envelope(signed.payloadType(), flip(signed.payload(), bit), signed.signatures());
    }

    @Property(seed = "1", tries = 60)
    void survivesBeingBrokenIntoLines(
            @ForAll @IntRange(min = 1, max = 200) int width, @ForAll @IntRange(max = 4) int gap) {
        String between = List.of("\n", "\r\n", " ", "\u00a0", "\u200b\t").get(gap);
        assertThat(Token.parse(GIFT.encode().replaceAll(".{" + width + "}", "$0" + between)))
                .isEqualTo(GIFT);
    }

    @Property(seed = "2", tries = 100)
    void oneThatIsCutShortIsRefusedWithoutBeingRepeated(@ForAll @IntRange(min = 1, max = 4000) int lost) {
        String text = GIFT.encode();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Token.parse(text.substring(0, Math.max(0, text.length() - lost))))
                .withMessageContaining("token")
                .withMessageNotContaining(text.substring(14, 30));
    }

    @Property(seed = "3", tries = 200)
    void otherTextIsNoToken(@ForAll String text, @ForAll boolean prefixed) {
        assertThatIllegalArgumentException().isThrownBy(() -> Token.parse((prefixed ? "tycoon-token1-" : "") + text));
    }

    @Property(seed = "4", tries = 100)
    void oneChangedBitInWhatIsSignedMakesItForged(@ForAll @IntRange(max = 2500) int bit) {
        Receipt real = GIFT.receipt();
        assertForged(new Token(
                BROKER,
                new Receipt(1, flip(real.entry(), bit), real.path(), real.block()),
                GIFT.payer(),
                GIFT.terms()));
        assertForged(new Token(BROKER, real, flip(GIFT.payer(), bit), GIFT.terms()));
        assertForged(new Token(BROKER, real, GIFT.payer(), flip(GIFT.terms(), bit)));
    }

    @Test
    void onlyThePayerOfAHoldAtThisBankCanMakeOne() {
        SigningKey otherBank = SigningKey.ed25519(new SecureRandom());
        assertForged(Token.issue(BOB, BROKER, GIFT.receipt(), Optional.empty()));
        assertForged(Token.issue(member("alice", otherBank), BROKER, GIFT.receipt(), Optional.empty()));
        assertForged(Token.issue(ALICE, BROKER, receipt(Entry.Kind.HOLD, 7, otherBank), Optional.empty()));
        assertForged(Token.issue(ALICE, BROKER, receipt(Entry.Kind.TRANSFER, 7, BANK), Optional.empty()));
        assertForged(new Token(BROKER, receipt(Entry.Kind.HOLD, 8, BANK), GIFT.payer(), GIFT.terms()));
    }

    @Property(seed = "5", tries = 60)
    void isGoodUntilItExpires(@ForAll @IntRange(min = 1, max = 1_000_000) int millis) {
        assertThat(spend(GIFT, BOB, EXPIRY.minusMillis(millis)).amount()).isEqualTo(Credits.of(5));
        assertThat(refusalOf(() -> spend(GIFT, BOB, EXPIRY.plusMillis(millis - 1L)))
                        .cause())
                .isEqualTo("the token expired at 2030-01-01T00:00:00Z");
    }

    @Property(seed = "6", tries = 30)
    void noOtherBrokerTakesItEvenIfTheTermsNameThatOne(@ForAll @IntRange(max = 9999) int number) {
        Peer other = new Peer(new Name("broker" + number), BROKER.endpoint());
        for (Token token : List.of(GIFT, Token.issue(ALICE, other, GIFT.receipt(), Optional.empty()))) {
            assertThat(refusalOf(() -> token.verify(
                                    new Trust(BANK.verifyingKey()),
                                    other.name(),
                                    BOB.key().verifyingKey(),
                                    Instant.EPOCH))
                            .cause())
                    .isEqualTo("the token is made out to broker, not to " + other.name());
        }
    }

    @Property(seed = "7", tries = 20)
    void aBoundOneServesOnlyItsKey(@ForAll @IntRange(min = 1) int hold) {
        Token bound = Token.issue(
                ALICE,
                BROKER,
                receipt(Entry.Kind.HOLD, hold, BANK),
                Optional.of(BOB.key().verifyingKey().fingerprint()));
        assertThat(spend(Token.parse(bound.encode()), BOB, Instant.EPOCH).number())
                .isEqualTo(hold);
        assertThat(refusalOf(() -> spend(bound, ALICE, Instant.EPOCH)).cause()).contains("bound to another key");
    }
}
