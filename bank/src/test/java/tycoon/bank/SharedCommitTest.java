package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;
import tycoon.service.Call;

/** Requests that are read ahead for together still see what those before them in the commit have done. */
@Timeout(120)
class SharedCommitTest {
    private static final Name ALICE = new Name("alice");

    private final Certificate alice =
            new Certificate(ALICE, Role.USER, TestBank.keyOf("alice").verifyingKey(), TestBank.START);
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();
    private Writer writer;

    @BeforeEach
    void admitAliceAndStall(@TempDir Path directory) {
        Vault vault = Vault.open(directory, TestBank.START, TestBank.RANDOM);
        writer = new Writer(vault.database(), vault.seal(), Clock.fixed(TestBank.START, ZoneOffset.UTC));
        writer.submit(change -> {
                    new Members(change.sql()).admit(alice, vault.seal().sign(Certificate.STATEMENT, alice));
                    return true;
                })
                .join();
        CompletableFuture<Boolean> stalled = new CompletableFuture<>();
        writer.submit(change -> stalled.complete(true) && gate.join());
        stalled.join();
    }

    @AfterEach
    void stop() throws InterruptedException {
        gate.complete(true);
        writer.close();
    }

    private CompletableFuture<Entry> mint(String id, String amount) {
        Call<BankApi.Payment, Entry> call = new Call<>(
                new Operation<>("/mint", BankApi.Payment.class, Entry.class, Set.of()),
                alice,
                new RequestId(id),
                TestBank.START,
                TestBank.payment("alice", amount));
        return writer.submit(
                Optional.of(new Writer.Forecast(call, List.of(ALICE))),
                change -> change.once(call, () -> change.ledger().mint(call.body())));
    }

    @Test
    void aRepeatInTheSameCommitPaysOnce() {
        CompletableFuture<Entry> first = mint("request-1", "5");
        CompletableFuture<Entry> repeat = mint("request-1", "5");
        CompletableFuture<Entry> other = mint("request-1", "6");
        gate.complete(true);

        assertThat(repeat.join()).isEqualTo(first.join());
        assertThatThrownBy(other::join).hasMessageContaining("already used");
        assertThat(writer.submit(change -> change.ledger().account(ALICE).available())
                        .join())
                .isEqualTo(Credits.of(5));
    }

    @Test
    void aKeyThatIsBarredEarlierInTheCommitIsRefused() {
        CompletableFuture<Entry> before = mint("request-1", "5");
        writer.submit(change -> {
            new Members(change.sql()).bar(ALICE);
            return true;
        });
        CompletableFuture<Entry> after = mint("request-2", "5");
        gate.complete(true);

        assertThat(before.join().number()).isEqualTo(1);
        assertThatThrownBy(after::join).hasCauseInstanceOf(Failure.class);
    }
}
