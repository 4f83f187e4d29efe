package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static tycoon.agent.FakeMarket.outcomes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.host.HostApi;

class RecoveryTest {
    private FakeMarket market;
    private Path journal;

    @BeforeEach
    void openAccounts(@TempDir Path home) {
        market = new FakeMarket(home, 2);
        market.create("all");
        market.mend();
        journal = home.resolve("journal");
    }

    private void crashAt(Operation<?, ?> operation, Runnable command) {
        market.intercept(operation, () -> {
            throw new FakeMarket.Crash();
        });
        assertThatThrownBy(command::run).isInstanceOf(FakeMarket.Crash.class);
        market.mend();
    }

    private void assertCredited(int host, int credits) {
        assertThat(market.host(host).credited()).isEqualTo(Credits.of(credits));
    }

    @Test
    void whatNeverReachedTheBankIsDropped() {
        market.down.add(Name.BANK);
        assertThatThrownBy(() -> market.transfer(5)).hasMessageContaining("cannot reach the bank");
        assertThat(outcomes(market.fund("host0", 5))).containsExactly("host0 UNREACHABLE");
        assertThat(journal).isEmptyDirectory();
    }

    @Test
    void whatMayHaveReachedTheBankOutlastsItsBeingDown() {
        market.loseAnswers(Name.BANK, BankApi.HOLD);
        assertThatThrownBy(market.fund("host0", 5).get(0)::get).hasMessageContaining("does not pay twice");
        market.mend();
        market.down.add(Name.BANK);
        market.fund("host0", 5);
        market.status("host0");
        market.mend();
        market.agent().balance();
        assertCredited(0, 8);
        assertThat(market.notices)
                .containsExactly("From an earlier command, the funding of cpu with 5 on host0 is now done.");
    }

    @Test
    void aReceiptInHandIsDeliveredWhileTheBankIsDown() {
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        market.down.add(Name.BANK);
        assertThat(market.status("host0").get(0).get().get(0).cpu().balance()).isEqualTo(Credits.of(8));
    }

    @Test
    void aGrantIsJournalledToo() {
        BankApi.Payment grant = new BankApi.Payment(new Name("bob"), Credits.of(5), Optional.of("welcome"));
        market.loseAnswers(Name.BANK, BankApi.GRANT);
        assertThatThrownBy(() -> market.agent().grant(grant)).isInstanceOf(Failure.class);
        market.mend();
        Entry entry = market.agent().grant(grant);
        assertThat(market.bank.entries)
                .filteredOn(made -> made.kind() == Entry.Kind.GRANT)
                .containsExactly(entry);
    }

    @Test
    void aCommandThatSucceededPaysAgainWhenItIsTypedAgain() {
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        market.fund("host0", 5);
        assertThat(market.notices).singleElement().asString().contains("pays nothing more");
        market.fund("host0", 5);
        assertCredited(0, 13);
    }

    @Test
    void anotherAmountOrAnotherHostIsAnotherCommand() {
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        market.fund("host1", 5);
        market.fund("host0", 6);
        assertCredited(0, 14);
        assertCredited(1, 8);
    }

    @Test
    void retypingForSeveralHostsDoesNotPayTheOneThatAnswered() {
        market.loseAnswers(market.host(1).name, HostApi.FUND);
        assertThat(outcomes(market.fund("all", 5))).containsExactly("host0 done", "host1 NO_ANSWER");
        assertThat(outcomes(market.fund("all", 5))).containsExactly("host0 done", "host1 NO_ANSWER");
        market.mend();
        assertThat(outcomes(market.fund("all", 5))).containsExactly("host0 done", "host1 done");
        assertThat(market.bank.held()).isEqualTo(Credits.of(16));
        assertThat(journal).isEmptyDirectory();
    }

    @Test
    void aRetypedCommandThatIsCutShortOnAnotherHostStillPaysEachOnce() {
        market.down.add(market.host(1).name);
        crashAt(HostApi.FUND, () -> market.fund("all", 5));
        crashAt(BankApi.HOLD, () -> market.fund("all", 5));
        market.fund("all", 5);
        assertCredited(0, 8);
        assertCredited(1, 8);
    }

    @Test
    void aCommandThatDiesBeforeItHasShownItsResultWasCutShort() {
        BankApi.Payment payment = new BankApi.Payment(new Name("bob"), Credits.of(5), Optional.empty());
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> market.agent().transfer(payment, RecoveryTest::die))
                    .isInstanceOf(FakeMarket.Crash.class);
            assertThatThrownBy(() -> market.agent()
                            .fund(
                                    HostSet.parse("host0"),
                                    Name.DEFAULT_ACCOUNT,
                                    Resource.CPU,
                                    Credits.of(4),
                                    Duration.ofHours(1),
                                    Optional.empty(),
                                    RecoveryTest::die))
                    .isInstanceOf(FakeMarket.Crash.class);
        }
        market.transfer(5);
        market.fund("host0", 4);
        assertThat(market.agent().balance()).isEqualTo(new BankApi.Balance(Credits.of(85), Credits.of(10)));
        assertThat(journal).isEmptyDirectory();
    }

    private static Object die(Object result) {
        throw new FakeMarket.Crash();
    }

    @Test
    void aRecoveredPaymentIsForgottenAfterAnHourButAnOpenOneNever() {
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        market.pass(Duration.ofDays(30));
        market.fund("host0", 5);
        assertCredited(0, 8);

        crashAt(HostApi.FUND, () -> market.fund("host1", 5));
        market.agent().balance();
        market.pass(Intent.REMEMBERED.plusSeconds(1));
        market.fund("host1", 5);
        assertCredited(1, 13);
        assertThat(journal).isEmptyDirectory();
    }

    @Test
    void aPaymentThatWasTakenBackCanBeMadeAnew() {
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        assertThat(market.agent()
                        .refund(HostSet.parse("host0"), Name.DEFAULT_ACCOUNT)
                        .get(0)
                        .get()
                        .returned())
                .isEqualTo(Credits.of(8));
        market.fund("host0", 5);
        assertCredited(0, 5);
    }

    @Test
    void anOldRefusalDoesNotAnswerARetypedCommand() {
        market.wire = (to, path, delivery) -> {
            assertThatThrownBy(delivery::get).hasMessageContaining("too few credits");
            throw new FakeMarket.Crash();
        };
        assertThatThrownBy(() -> market.transfer(500)).isInstanceOf(FakeMarket.Crash.class);
        market.mend();
        market.bank.available = Credits.of(500);
        assertThat(market.transfer(500).amount()).isEqualTo(Credits.of(500));
    }

    @Test
    void aDownHostFailsNoOtherCommandAndIsPaidAsSoonAsItIsBack() {
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        market.down.add(market.host(0).name);
        assertThat(outcomes(market.fund("host1", 1))).containsExactly("host1 done");
        assertThat(market.notices).singleElement().asString().contains("on host0 still waits");
        market.mend();
        market.agent().balance();
        assertCredited(0, 8);
    }

    @Test
    void aHungHostDelaysOneCommandAndThenOnlyThoseThatAreForIt() {
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        CompletableFuture<Void> never = new CompletableFuture<>();
        market.intercept(HostApi.FUND, () -> {
            market.pass(Recovery.PATIENCE);
            never.join();
        });
        assertThat(market.agent().balance().held()).isEqualTo(Credits.of(11));
        never.cancel(true);
        market.mend();
        market.status("host1");
        assertThat(market.requests).containsExactly("host1 /v1/accounts/list");
        market.status("host0");
        assertCredited(0, 8);
    }

    @Test
    void aRestingIntentIsTriedAgainLater() {
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        market.intercept(HostApi.FUND, () -> {
            market.pass(Recovery.PATIENCE);
            throw new Failure(ErrorCode.NO_ANSWER, "timed out", "Try again.");
        });
        market.agent().balance();
        market.mend();
        market.pass(Duration.ofMinutes(1));
        market.agent().balance();
        assertCredited(0, 8);
    }

    @Test
    void theIntentOfACommandThatIsStillRunningIsLeftAlone() {
        CompletableFuture<Void> proceed = new CompletableFuture<>();
        market.intercept(HostApi.FUND, proceed::join);
        CompletableFuture<?> first =
                CompletableFuture.runAsync(() -> market.fund("host0", 5), task -> new Thread(task).start());
        await().atMost(Duration.ofMinutes(1)).until(() -> market.requests.contains("host0 /v1/accounts/fund"));
        market.mend();
        market.agent().balance();
        assertThat(market.requests).containsExactly("bank /v1/balance");
        market.fund("host0", 5);
        proceed.complete(null);
        first.join();
        assertCredited(0, 13);
    }

    @Test
    void aRetypedCommandPaysOnceWhileOthersRaceToRecoverIt() {
        crashAt(BankApi.HOLD, () -> market.fund("all", 5));
        Parallel.map(
                IntStream.range(0, 8).boxed().toList(),
                index -> index == 4 ? market.fund("all", 5) : market.agent().balance());
        assertCredited(0, 8);
        assertCredited(1, 8);
        assertThat(market.bank.held()).isEqualTo(Credits.of(16));
    }

    @Test
    void anUnreadableIntentIsKeptAndNamedAndStopsNothing() throws IOException {
        Path damaged = Files.writeString(journal.resolve("0".repeat(32) + ".json"), "{\"version\": 1}");
        crashAt(HostApi.FUND, () -> market.fund("host0", 5));
        market.agent().balance();
        assertCredited(0, 8);
        assertThat(market.notices).anyMatch(notice -> notice.contains(damaged + " is damaged"));
        assertThat(damaged).exists();
    }

    @Test
    void anIntentInTheFirstFormatIsCarriedOut() throws IOException {
        try (InputStream stored = RecoveryTest.class.getResourceAsStream("intent-v1.json")) {
            Files.copy(stored, journal.resolve("0123456789abcdef0123456789abcdef.json"));
        }
        market.agent().balance();
        assertCredited(1, 28);
    }
}
