package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.settlement;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.service.Listen;
import tycoon.service.Service;

class KeysTest extends BankFixture {
    private Identity join(String home, Invite invite) {
        return Identity.join(directory.resolve(home), invite, bank.transport(), bank.clock, TestBank.RANDOM);
    }

    private BankClient as(Identity identity) {
        return new BankClient(new Caller(identity, bank.transport(), bank.clock, TestBank.RANDOM));
    }

    @Test
    void aRotationThatIsCutShortAnywhereIsFinishedByTheNext() {
        Identity first = join("bob", bank.invite("bob", Role.USER, "7"));
        for (String lost : List.of(CustodyApi.REPLACE_KEY.path(), BankApi.JOIN.path())) {
            Transport losing = (peer, path, body) -> {
                byte[] answer = bank.transport().post(peer, path, body);
                if (path.equals(lost)) {
                    throw new Failure(ErrorCode.NO_ANSWER, "it was lost", "Try again.");
                }
                return answer;
            };
            assertRefused(
                    ErrorCode.NO_ANSWER,
                    "lost",
                    () -> Identity.rotate(directory.resolve("bob"), losing, bank.clock, TestBank.RANDOM));
            Identity.rotate(directory.resolve("bob"), bank.transport(), bank.clock, TestBank.RANDOM);

            assertThat(as(Identity.load(directory.resolve("bob")).orElseThrow()).balance())
                    .isEqualTo(balance("7", "0"));
        }
        assertRefused(ErrorCode.REVOKED, "bob", as(first)::balance);
    }

    @Test
    void aRevokedKeyIsRefusedEverywhereAndAReplacementGetsItsCredits() {
        Invite thiefs = alice.replacement(ALICE, Duration.ofDays(1), TestBank.RANDOM);
        assertRefused(
                ErrorCode.FORBIDDEN,
                "someone else's",
                () -> alice.replacement(new Name("admin"), Duration.ofDays(1), TestBank.RANDOM));
        admin.call(CustodyApi.REVOKE, new CustodyApi.Subject(ALICE));
        host.readBulletin();

        assertRefused(ErrorCode.REVOKED, "alice", () -> alice.transfer(newId(), payment("admin", "1")));
        assertRefused(
                ErrorCode.REVOKED,
                "alice",
                () -> host.trust().certificate(bank.caller("alice").identity().certificate()));
        assertRefused(ErrorCode.BAD_INVITE, "used or replaced", () -> join("thief", thiefs));
        assertThat(host.trust().bulletin().barred()).containsExactly(ALICE);

        Invite invite = admin.replacement(ALICE, Duration.ofDays(1), TestBank.RANDOM);
        assertRefused(ErrorCode.BAD_INVITE, "revoked", () -> bank.join(invite));
        Identity renewed = join("alice", invite);
        host.readBulletin();

        assertThat(as(join("alice", invite)).balance()).isEqualTo(balance("100", "0"));
        assertThat(host.trust().certificate(renewed.certificate()).name()).isEqualTo(ALICE);
        assertThat(host.trust().bulletin().barred()).isEmpty();
        assertRefused(
                ErrorCode.INVALID_REQUEST,
                "your own key",
                () -> admin.call(CustodyApi.REVOKE, new CustodyApi.Subject(new Name("admin"))));
    }

    @Test
    void aRetiredHostsHoldsGoBackAndItCanChargeNoneOfThemEvenIfItIsLetInAgain() {
        long hold = hold(alice, payment("host0", "30"));
        host.settle(List.of(settlement(hold, "4", false)));

        assertThat(admin.call(CustodyApi.RETIRE, new CustodyApi.Subject(HOST)))
                .isEqualTo(new CustodyApi.Barred(HOST, Role.HOST, 1, Credits.of(26)));

        assertRefused(ErrorCode.REVOKED, "host0", () -> host.settle(List.of(settlement(hold, "9", false))));
        assertRefused(ErrorCode.FORBIDDEN, "retired", () -> hold(alice, payment("host0", "1")));
        host.readBulletin();
        assertThat(host.trust().bulletin().barred()).containsExactly(HOST);
        BankClient back = as(join("host0", admin.replacement(HOST, Duration.ofDays(1), TestBank.RANDOM)));
        assertThat(back.settle(List.of(settlement(hold, "9", false))))
                .extracting(rejection -> rejection.problem().code())
                .containsExactly(ErrorCode.STALE);
        assertThat(alice.balance()).isEqualTo(balance("96", "0"));
        bank.audit();
    }

    @Test
    void afterTheBanksKeyIsLostAndReplacedOldReceiptsCheckAndTheOldKeyCertifiesNobody() throws IOException {
        Receipt before = alice.transfer(newId(), payment("admin", "1"));
        SigningKey stolen = SigningKey.fromPem(Files.readString(bank.directory.resolve(Vault.KEY_FILE)));
        Files.delete(bank.directory.resolve(Vault.KEY_FILE));
        bank.whileStopped(() -> Bank.rekey(bank.directory, false, bank.clock, TestBank.RANDOM));
        Receipt after = alice.transfer(newId(), payment("admin", "2"));
        Trust trust = host.trust();
        assertRefused(
                ErrorCode.UNAVAILABLE, "not been heard of", () -> alice.trust().entry(after));
        trust.inquireBy(host::readBulletin);

        assertThat(Stream.of(after, before).map(receipt -> trust.entry(receipt).amount()))
                .containsExactly(Credits.of(2), Credits.of(1));
        bank.add("bob", Role.USER, "1");
        assertThat(Stream.of("alice", "bob")
                        .map(name -> trust.certificate(
                                        bank.caller(name).identity().certificate())
                                .name()))
                .containsExactly(ALICE, BOB);
        Envelope impostor = Certificate.STATEMENT.sign(
                stolen,
                new Certificate(ALICE, Role.ADMIN, TestBank.keyOf("thief").verifyingKey(), TestBank.START));
        assertRefused(ErrorCode.REVOKED, "alice", () -> trust.certificate(impostor));
        Receipt forged = new Receipt(
                Receipt.VERSION,
                after.entry(),
                after.path(),
                BlockHeader.STATEMENT.sign(stolen, trust.header(after.block())));
        assertRefused(ErrorCode.BAD_RECEIPT, "signature", () -> trust.entry(forged));
        assertThat(bank.fault()).isEmpty();
    }

    @Test
    void anAdminWhoHasLostTheirKeyIsInvitedAgainFromTheBanksMachineEvenUnderANewTlsKey() {
        bank.close();
        Bank.rekey(bank.directory, true, bank.clock, TestBank.RANDOM);

        try (Service service = Bank.start(
                bank.directory,
                Optional.empty(),
                Listen.loopback(0),
                Optional.of(new Name("admin")),
                bank.clock,
                TestBank.RANDOM)) {
            Identity again = Identity.join(
                    directory.resolve("admin"), bank.adminInvite(), new Https(), bank.clock, TestBank.RANDOM);

            assertThat(service.endpoint().pin())
                    .isNotEqualTo(bank.peer().endpoint().pin());
            assertThat(new BankClient(new Caller(again, new Https(), bank.clock, TestBank.RANDOM))
                            .audit(newId())
                            .fault())
                    .isEmpty();
            assertThat(Bank.adminInvite(bank.directory)).doesNotExist();
        }
    }

    @Test
    void revokingAnAdminClosesEveryOpenInvite() {
        Invite accomplice = bank.add("deputy", Role.ADMIN, "0")
                .invite(new Name("mallory"), Role.ADMIN, Credits.ZERO, Duration.ofDays(1), TestBank.RANDOM);

        admin.call(CustodyApi.REVOKE, new CustodyApi.Subject(new Name("deputy")));

        assertThat(TestBank.refusalOf(() -> bank.join(accomplice)).code()).isEqualTo(ErrorCode.BAD_INVITE);
    }
}
