package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.settlement;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Policy;

class PolicyTest extends BankFixture {
    private static final Duration DAY = Duration.ofDays(1);

    private void set(Policy.Loop loop, int income, int start, Policy.Tax... tax) {
        admin.call(
                EconomyApi.SET_POLICY,
                new Policy(
                        loop,
                        DAY,
                        Credits.of(income),
                        Credits.of(start),
                        Stream.of(tax).findFirst()));
    }

    @Test
    void anOpenLoopPaysIncomesFromHostsEarningsAndMintsOnlyWhatIsLacking() {
        set(Policy.Loop.OPEN, 10, 0);
        host.settle(List.of(settlement(hold(alice, payment("host0", "50")), "15", true)));

        bank.pass(DAY);

        assertThat(available("alice", "admin", "host0", "treasury", "mint"))
                .containsExactly("95", "10", "0", "0", "-105");
        bank.audit();
    }

    @Test
    void eachPeriodOfALongOutageIsPaidOnceToThoseWhoHadJoined() {
        set(Policy.Loop.OPEN, 1, 0);
        bank.pass(Duration.ofHours(36));
        bank.add("bob", Role.USER, "0");
        bank.whileStopped(() -> bank.advance(Duration.ofDays(300)));
        bank.pass(Duration.ZERO);
        bank.restart();
        bank.pass(Duration.ofDays(-5));
        bank.pass(Duration.ofDays(6));

        assertThat(available("alice", "bob")).containsExactly("402", "301");
        assertThat(alice.history(Optional.empty(), 1000))
                .extracting(Entry::memo)
                .hasSize(303)
                .doesNotHaveDuplicates();
        bank.audit();
    }

    @Test
    void aPeriodThatTakesSeveralCommitsReachesEveryoneOnce() {
        bank.database()
                .useTransaction(sql -> IntStream.range(0, 2 * Writer.FULL)
                        .forEach(index -> sql.execute(
                                "INSERT INTO members (name, role, key_hash, certificate) VALUES (?, 'user', '', '')",
                                "user" + index)));
        set(Policy.Loop.OPEN, 2, 0);

        bank.pass(DAY);

        assertThat(bank.available("mint")).isEqualTo(Credits.of(-100 - 2 * (2 * Writer.FULL + 2)));
        assertThat(available("user0", "user99", "alice", "treasury")).containsExactly("2", "2", "102", "0");
        bank.audit();
    }

    @Test
    void aClosedLoopGrantsOncePaysOwnersAndSharesTheTax() {
        set(Policy.Loop.CLOSED, 0, 20, new Policy.Tax(50, Credits.of(60)));
        bank.add("bob", Role.USER, "0");
        admin.call(EconomyApi.SET_OWNER, new EconomyApi.Ownership(List.of(HOST), BOB));
        host.settle(List.of(settlement(hold(alice, payment("host0", "50")), "10", true)));

        bank.pass(DAY);
        assertThat(available("alice", "bob", "admin", "treasury")).containsExactly("95", "30", "20", "15");
        bank.pass(DAY);
        assertThat(available("alice", "bob", "admin", "treasury", "mint"))
                .containsExactly("82.5", "35", "25", "17.5", "-160");
        bank.audit();
    }

    @Test
    void heldCreditsAreTaxedButNeverTaken() {
        set(Policy.Loop.OPEN, 0, 0, new Policy.Tax(10, Credits.ZERO));
        hold(alice, payment("host0", "85"));
        bank.add("broker", Role.BROKER, "100");

        bank.pass(DAY);
        assertThat(alice.balance()).isEqualTo(balance("5", "85"));
        bank.pass(DAY);
        assertThat(alice.balance()).isEqualTo(balance("0", "85"));
        assertThat(available("broker", "treasury")).containsExactly("100", "15");
    }

    @Test
    void aChangeOfPolicyLeavesEndedPeriodsToTheOldOneAndKeepsTheRunningOne() {
        set(Policy.Loop.OPEN, 1, 0);
        bank.advance(Duration.ofHours(30));
        set(Policy.Loop.OPEN, 10, 0);

        bank.pass(Duration.ofHours(18));

        assertThat(available("alice")).containsExactly("111");
    }

    @Test
    void incomesShrinkToWhatTheMintHasLeft() {
        set(Policy.Loop.OPEN, 1_000_000_000, 0);

        bank.pass(Duration.ofDays(6));

        assertThat(admin.call(EconomyApi.ECONOMY, new Empty()).supply()).isEqualTo(Ledger.MAX_SUPPLY);
        bank.audit();
    }

    @Test
    void anExpiringGrantIsSpentFirstAndLapsesEvenAfterATripThroughAHoldOrAJob() {
        BankClient broker = bank.add("broker", Role.BROKER, "0");
        admin.grant(newId(), new BankApi.Payment(ALICE, Credits.of(50), Optional.empty(), Optional.of(DAY)));
        assertRefused(
                ErrorCode.INSUFFICIENT_FUNDS,
                "can transfer 100 credits",
                () -> alice.transfer(newId(), payment("admin", "101")));
        long atHost = hold(alice, payment("host0", "20"));
        long token = hold(alice, payment("broker", "20"));
        broker.settle(List.of(settlement(token, "20", true)));
        assertThat(alice.balance().expiring())
                .contains(List.of(new BankApi.Lot(Credits.of(10), TestBank.START.plus(DAY))));

        bank.advance(DAY);
        assertRefused(ErrorCode.INSUFFICIENT_FUNDS, "has 100 credits", () -> hold(alice, payment("host0", "101")));
        host.settle(List.of(settlement(atHost, "5", true)));
        broker.transfer(newId(), payment("alice", "17").outOf(token));

        await().untilAsserted(() -> assertThat(alice.balance()).isEqualTo(balance("100", "0")));
        assertThat(available("mint")).containsExactly("-108");
        bank.audit();
    }
}
