package tycoon.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static tycoon.protocol.Refusals.refusalOf;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;

class StatementTest {
    private static final SigningKey KEY = SigningKey.ed25519(new SecureRandom());
    private static final Certificate ALICE =
            new Certificate(new Name("alice"), Role.USER, KEY.verifyingKey(), Instant.EPOCH);

    @Test
    void verifiesWithTheSignersKeyAndNoOther() {
        Envelope signed = Certificate.STATEMENT.sign(KEY, ALICE);
        VerifyingKey other = SigningKey.ed25519(new SecureRandom()).verifyingKey();

        assertThat(Certificate.STATEMENT.verify(signed, KEY.verifyingKey())).isEqualTo(ALICE);
        assertThat(refusalOf(() -> Certificate.STATEMENT.verify(signed, other)).code())
                .isEqualTo(ErrorCode.BAD_SIGNATURE);
    }

    @Test
    void oneKindNeverServesAsAnother() {
        Envelope other = Statement.v1("other", Certificate.class).sign(KEY, ALICE);
        Envelope relabelled = new Envelope(Certificate.STATEMENT.payloadType(), other.payload(), other.signatures());

        assertThat(refusalOf(() -> Certificate.STATEMENT.verify(other, KEY.verifyingKey()))
                        .code())
                .isEqualTo(ErrorCode.INVALID_REQUEST);
        assertThat(refusalOf(() -> Certificate.STATEMENT.verify(relabelled, KEY.verifyingKey()))
                        .code())
                .isEqualTo(ErrorCode.BAD_SIGNATURE);
        assertThatIllegalArgumentException().isThrownBy(() -> Request.unverified(other, Empty.class));
    }

    @Test
    void aRequestReadsBackOnlyWithItsOwnKindOfBody() {
        Request<Certificate> request = new Request<>(
                new RequestId("request-1"),
                ALICE.name(),
                Name.BANK,
                Instant.EPOCH,
                "/v1/echo",
                Optional.empty(),
                ALICE);

        assertThat(Request.unverified(request.sign(KEY), Certificate.class)).isEqualTo(request);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Request.unverified(request.sign(KEY), Empty.class))
                .withMessage("body.name: there is no such field");
    }
}
