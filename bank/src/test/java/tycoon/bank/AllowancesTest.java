package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tycoon.protocol.ErrorCode;

class AllowancesTest {
    @Test
    void aNameWithTooMuchUnansweredIsRefusedUntilItIsAnsweredAndOthersAreNot() {
        Allowances allowances = new Allowances();
        CompletableFuture<String> slow = new CompletableFuture<>();
        IntStream.range(0, Allowances.EACH).forEach(index -> allowances.within(BankFixture.ALICE, () -> slow));

        BankFixture.assertRefused(ErrorCode.BUSY, "alice", () -> allowances.within(BankFixture.ALICE, () -> slow));
        assertThat(allowances.within(BankFixture.BOB, () -> slow)).isNotDone();
        slow.complete("answer");
        assertThat(allowances.within(BankFixture.ALICE, () -> slow)).isCompletedWithValue("answer");
    }
}
