package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.bank.TestBank.RANDOM;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.refusalOf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.SigningKey;

class JoiningTest {
    @TempDir
    Path directory;

    private TestBank bank;

    @BeforeEach
    void start() {
        bank = new TestBank(directory.resolve("bank"));
    }

    @AfterEach
    void stop() {
        bank.close();
    }

    @Test
    void theFirstAdminJoinsByAPrivateFileThatThenGoes() throws IOException {
        Path file = Bank.adminInvite(bank.directory);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));

        Identity admin = Identity.join(directory.resolve("home"), bank.adminInvite(), new Https(), bank.clock, RANDOM);

        assertThat(admin.name()).hasToString("admin");
        assertThat(admin.role()).isEqualTo(Role.ADMIN);
        assertThat(new BankClient(new Caller(admin, new Https(), bank.clock, RANDOM)).balance())
                .isEqualTo(Account.EMPTY.balance());
        assertThat(file).doesNotExist();
    }

    @Test
    void aStartAfterTheAdminJoinedClearsAnInviteLeftByACrash() throws IOException {
        Invite used = bank.adminInvite();
        bank.join(used);
        Files.writeString(Bank.adminInvite(bank.directory), used.encode());

        bank.restart();

        assertThat(Bank.adminInvite(bank.directory)).doesNotExist();
    }

    @Test
    void eachStartWithoutAnAdminReplacesTheInvite() {
        Invite first = bank.adminInvite();
        bank.advance(Duration.ofDays(7));
        assertThat(refusalOf(() -> bank.join(first)).remedy()).contains("restart the bank");

        bank.restart();

        assertThat(refusalOf(() -> bank.join(first)).code()).isEqualTo(ErrorCode.BAD_INVITE);
        assertThat(bank.adminInvite().bank()).isEqualTo(bank.peer().endpoint());
        assertThat(bank.join(bank.adminInvite()).role()).isEqualTo(Role.ADMIN);
    }

    @Nested
    class OnceThereIsAnAdmin {
        @BeforeEach
        void joinTheAdmin() {
            bank.join(bank.adminInvite());
        }

        @Test
        void creditsAreGrantedOnJoiningAndOnlyOnce() {
            Invite invite = bank.invite("alice", Role.USER, "25");
            assertThat(bank.money()).isEmpty();

            Identity first = bank.join(invite);
            bank.advance(Duration.ofDays(1));
            bank.restart();
            Identity again = bank.join(invite);

            assertThat(again.certificate()).isEqualTo(first.certificate());
            assertThat(bank.as("alice").balance()).isEqualTo(balance("25", "0"));
            bank.audit();
        }

        @Test
        void anInviteAdmitsOneKeyOfManyThatRace() {
            Invite invite = bank.invite("alice", Role.USER, "25");

            List<String> outcomes =
                    Crowd.outcomes(8, i -> bank.join("alice", invite.secret(), SigningKey.ed25519(RANDOM)));

            assertThat(outcomes).containsOnlyOnce(Crowd.DONE).containsOnly(Crowd.DONE, "BAD_INVITE");
            assertThat(bank.as("alice").balance()).isEqualTo(balance("25", "0"));
        }

        @Test
        void anInviteExpiresOnTime() {
            Invite early = bank.invite("alice", Role.USER, "1");
            Invite late = bank.invite("bob", Role.USER, "1");

            bank.advance(Duration.ofHours(1).minusMillis(1));
            bank.join(early);
            bank.advance(Duration.ofMillis(1));

            assertThat(refusalOf(() -> bank.join(late)).cause())
                    .isEqualTo("the invite for bob expired at 2030-01-01T01:00:00Z");
        }

        @Test
        void aSecretOpensOnlyTheLatestInviteForItsOwnName() {
            Invite replaced = bank.invite("alice", Role.USER, "1");
            Invite alices = bank.invite("alice", Role.USER, "2");
            bank.invite("bob", Role.ADMIN, "3");

            assertThat(refusalOf(() -> bank.join(replaced)).code()).isEqualTo(ErrorCode.BAD_INVITE);
            for (String name : List.of("bob", "admin", "mint", "stranger")) {
                assertThat(refusalOf(() -> bank.join(name, alices.secret(), TestBank.keyOf("alice")))
                                .code())
                        .isEqualTo(ErrorCode.BAD_INVITE);
            }
            assertThat(bank.money()).isEmpty();
            bank.join(alices);
            assertThat(bank.as("alice").balance()).isEqualTo(balance("2", "0"));
        }

        @Test
        void aMembersNameCannotBeInvitedAgain() {
            bank.add("alice", Role.USER, "0");

            assertThat(refusalOf(() -> bank.invite("alice", Role.ADMIN, "5")).code())
                    .isEqualTo(ErrorCode.ALREADY_EXISTS);
        }

        @Test
        void aJoinThatTheMintCannotPayForAdmitsNobody() {
            Invite invite = bank.invite("alice", Role.USER, "1");
            for (int i = 0; i < 9; i++) {
                bank.as("admin").grant(newId(), payment("admin", "1000000000"));
            }

            assertThat(refusalOf(() -> bank.join(invite)).code()).isEqualTo(ErrorCode.LIMIT_REACHED);
            assertThat(bank.add("alice", Role.USER, "0").balance()).isEqualTo(Account.EMPTY.balance());
        }

        @Test
        void aMemberMayHaveADsaKey() {
            bank.join("alice", bank.invite("alice", Role.USER, "3").secret(), SigningKey.dsa(RANDOM));

            assertThat(bank.as("alice").balance()).isEqualTo(balance("3", "0"));
        }

        @Test
        void onlyTheHashOfASecretIsStored() throws IOException {
            Bytes secret = bank.invite("alice", Role.USER, "1").secret();
            bank.close();

            String stored = Files.readString(bank.directory.resolve(Vault.DATABASE_FILE), StandardCharsets.ISO_8859_1);

            assertThat(stored)
                    .contains(Digest.of(secret.toArray()).hex())
                    .doesNotContain(
                            secret.toString(),
                            HexFormat.of().formatHex(secret.toArray()),
                            new String(secret.toArray(), StandardCharsets.ISO_8859_1));
        }
    }
}
