package tycoon.protocol.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.VerifyingKey;

class InviteTest {
    private static final Invite INVITE = invite("bank.example.org", "alice", new byte[Invite.SECRET_BYTES]);

    private static Invite invite(String address, String name, byte[] secret) {
        return new Invite(
                new Endpoint(address, 7000, Digest.ZERO),
                Digest.of(secret),
                new Name(name),
                Role.USER,
                Bytes.of(secret));
    }

    @Property(seed = "1", tries = 200)
    void isOneWordThatReadsBack(
            @ForAll @CharRange(from = 'a', to = 'z') @StringLength(min = 1, max = 253) String address,
            @ForAll @CharRange(from = 'a', to = 'z') @StringLength(min = 1, max = 32) String name,
            @ForAll @Size(Invite.SECRET_BYTES) byte[] secret) {
        Invite invite = invite(address, name, secret);

        assertThat(invite.encode()).matches("tycoon1-[A-Za-z0-9_-]+");
        assertThat(Invite.parse(invite.encode())).isEqualTo(invite);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n  ", "\u00A0", "\uFEFF", "\u200B", "\u00AD"})
    void survivesWhatMailAndChatPutInALongWord(String inserted) {
        assertThat(Invite.parse(inserted + INVITE.encode().replaceAll("(.{60})", "$1" + inserted) + inserted))
                .isEqualTo(INVITE);
    }

    @Test
    void everyCutOfItIsRefusedWithTheWayOut() {
        String whole = INVITE.encode();
        for (int length = "tycoon1-".length(); length < whole.length(); length++) {
            String cut = whole.substring(0, length);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Invite.parse(cut))
                    .withMessageContaining("copy it again");
        }
    }

    @Test
    void otherTextIsToldWhereInvitesComeFrom() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Invite.parse("alice"))
                .withMessageContaining("tycoon admin invite");
    }

    @Test
    void theSecretStaysOutOfLogs() {
        BankApi.Join join = new BankApi.Join(INVITE.secret(), new VerifyingKey(Bytes.of(new byte[1])));

        assertThat(INVITE + " " + join).doesNotContain(INVITE.secret().toString());
    }
}
