package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tycoon.bank.TestBank.payment;

import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.Entry;

@Timeout(120)
class WriterTest {
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();
    private Jdbi database;
    private Writer writer;

    /** The writer is left waiting inside a commit, so that each test decides what is queued behind it. */
    @BeforeEach
    void startAndStall(@TempDir Path directory) {
        Vault vault = Vault.open(directory, TestBank.START, TestBank.RANDOM);
        database = vault.database();
        writer = new Writer(database, vault.seal(), Clock.fixed(TestBank.START, ZoneOffset.UTC));
        stall(gate).join();
    }

    @AfterEach
    void stop() throws InterruptedException {
        gate.complete(true);
        writer.close();
    }

    /** Completes when the writer has reached the stall. */
    private CompletableFuture<Boolean> stall(CompletableFuture<Boolean> until) {
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        writer.submit(transaction -> reached.complete(true) && until.join());
        return reached;
    }

    private CompletableFuture<Entry> mint() {
        return writer.submit(transaction -> transaction.ledger().mint(payment("alice", "1")));
    }

    private List<Integer> blockSizes() {
        return database.withHandle(sql -> sql.select("SELECT count(*) FROM entries GROUP BY block ORDER BY block")
                .mapTo(Integer.class)
                .list());
    }

    @Test
    void waitingRequestsShareBlocksOfBoundedSize() {
        List<CompletableFuture<Entry>> answers =
                Stream.generate(this::mint).limit(300).toList();

        gate.complete(true);

        assertThat(answers.stream().map(answer -> answer.join().number()))
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, 300).boxed().toList());
        assertThat(blockSizes()).containsExactly(Writer.FULL - 1, 301 - Writer.FULL);
    }

    @Test
    void nothingIsAnsweredBeforeItsCommit() {
        CompletableFuture<List<Integer>> storedWhenAnswered = mint().thenApply(entry -> blockSizes());
        CompletableFuture<Boolean> secondGate = new CompletableFuture<>();
        CompletableFuture<Boolean> decided = stall(secondGate);

        gate.complete(true);
        decided.join();
        boolean answeredEarly = storedWhenAnswered.isDone();
        secondGate.complete(true);

        assertThat(answeredEarly).isFalse();
        assertThat(storedWhenAnswered.join()).containsExactly(1);
    }

    @Test
    void aRefusalDoesNotDisturbTheRestOfItsCommit() {
        CompletableFuture<Entry> before = mint();
        CompletableFuture<Entry> refused =
                writer.submit(transaction -> transaction.ledger().grant(payment("nobody", "1")));
        CompletableFuture<Entry> after = mint();

        gate.complete(true);

        assertThatThrownBy(refused::join).hasCauseInstanceOf(Failure.class);
        assertThat(List.of(before.join().number(), after.join().number())).containsExactly(1L, 2L);
    }

    @Test
    void aFaultFailsItsWholeCommitAndNoOther() {
        CompletableFuture<Entry> lost = mint();
        writer.submit(transaction -> {
            throw new StackOverflowError();
        });
        CompletableFuture<Entry> next = mint();

        gate.complete(true);

        assertThatThrownBy(lost::join).hasCauseInstanceOf(StackOverflowError.class);
        assertThat(next.join().number()).isEqualTo(1);
    }

    @Test
    void theQueueIsBoundedAndClosingEmptiesIt() throws InterruptedException {
        List<CompletableFuture<Entry>> answers =
                Stream.generate(this::mint).limit(Writer.MAX_WAITING).toList();
        assertThatThrownBy(this::mint).isInstanceOf(RejectedExecutionException.class);

        gate.complete(true);
        writer.close();

        assertThat(answers).allSatisfy(answer -> assertThat(answer).isCompleted());
        assertThatThrownBy(this::mint).isInstanceOf(RejectedExecutionException.class);
    }
}
