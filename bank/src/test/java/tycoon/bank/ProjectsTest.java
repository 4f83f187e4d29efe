package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.settlement;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Consumption;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.EconomyApi.Dimension;
import tycoon.protocol.bank.Entry;

class ProjectsTest extends BankFixture {
    private static final Name ATLAS = new Name("atlas");

    private BankClient bob;

    @BeforeEach
    void startAProject() {
        bob = bank.add("bob", Role.USER, "0");
        admin.call(EconomyApi.SET_PROJECT, new EconomyApi.Leadership(ATLAS, ALICE));
        admin.grant(newId(), payment("atlas", "60"));
        alice.call(EconomyApi.ADD_MEMBER, new EconomyApi.Seat(ATLAS, BOB, Optional.of(Credits.of(30))));
    }

    private static BankApi.Payment shared(String payee, String amount) {
        return payment(payee, amount).chargedTo(Optional.of(ATLAS));
    }

    @Test
    void aMemberSpendsUpToTheCapAndWhatComesBackGoesToTheProject() {
        long first = hold(bob, shared("host0", "25"));
        assertRefused(
                ErrorCode.INSUFFICIENT_FUNDS, "5 credits left under the cap", () -> hold(bob, shared("host0", "6")));
        host.settle(List.of(settlement(first, "10", true)));
        hold(bob, shared("host0", "20"));

        assertThat(bob.call(EconomyApi.PROJECTS, new Empty()).projects())
                .containsExactly(new EconomyApi.Project(
                        ATLAS,
                        ALICE,
                        Credits.of(30),
                        Credits.of(20),
                        List.of(
                                new EconomyApi.Spender(ALICE, Optional.empty(), Credits.ZERO),
                                new EconomyApi.Spender(BOB, Optional.of(Credits.of(30)), Credits.of(30)))));
        assertThat(bob.balance()).isEqualTo(balance("0", "0"));
        assertThat(alice.call(BankApi.HISTORY, new BankApi.HistoryQuery(Optional.empty(), 10, Optional.of(ATLAS)))
                        .entries())
                .extracting(Entry::kind)
                .containsExactly(
                        Entry.Kind.HOLD, Entry.Kind.RELEASE, Entry.Kind.SETTLE, Entry.Kind.HOLD, Entry.Kind.GRANT);
        bank.audit();
    }

    @Test
    void onlyMembersSpendAndOnlyTheLeadChangesThem() {
        long held = hold(bob, shared("host0", "5"));
        assertRefused(
                ErrorCode.FORBIDDEN,
                "only the lead",
                () -> bob.call(EconomyApi.ADD_MEMBER, new EconomyApi.Seat(ATLAS, BOB, Optional.empty())));
        assertRefused(
                ErrorCode.INVALID_REQUEST,
                "leads",
                () -> alice.call(EconomyApi.REMOVE_MEMBER, new EconomyApi.Departure(ATLAS, ALICE)));
        alice.call(EconomyApi.REMOVE_MEMBER, new EconomyApi.Departure(ATLAS, BOB));

        assertRefused(ErrorCode.NOT_FOUND, "in no project", () -> bob.transfer(newId(), shared("admin", "1")));
        assertRefused(ErrorCode.NOT_FOUND, "in no project", () -> admin.transfer(newId(), shared("bob", "1")));
        assertRefused(
                ErrorCode.NOT_FOUND,
                "in no project",
                () -> bob.call(BankApi.HISTORY, new BankApi.HistoryQuery(Optional.empty(), 1, Optional.of(ATLAS))));
        assertRefused(
                ErrorCode.NOT_FOUND,
                "in no project",
                () -> bob.transfer(newId(), payment("admin", "1").chargedTo(Optional.of(ALICE))));
        host.settle(List.of(settlement(held, "0", true)));
        assertThat(available("atlas", "bob")).containsExactly("60", "0");
    }

    @Test
    void projectsAndMembersNeverShareAName() {
        bank.invite("carol", Role.USER, "0");
        for (String taken : List.of("bob", "carol")) {
            assertRefused(
                    ErrorCode.ALREADY_EXISTS,
                    taken,
                    () -> admin.call(EconomyApi.SET_PROJECT, new EconomyApi.Leadership(new Name(taken), ALICE)));
        }
        assertRefused(ErrorCode.ALREADY_EXISTS, "project", () -> bank.invite("atlas", Role.USER, "0"));
    }

    @Test
    void aJobsUsageAndChangeBelongToWhoeverPaidForIt() {
        BankClient broker = bank.add("broker", Role.BROKER, "0");
        long token = hold(bob, shared("broker", "30"));
        broker.settle(List.of(settlement(token, "30", true)));
        long job = hold(broker, payment("host0", "10").outOf(token));
        long own = hold(alice, payment("host0", "10"));
        host.settle(List.of(used(job, "1", 2), used(own, "0", 1)));
        bank.advance(Duration.ofDays(31));
        host.settle(List.of(used(job, "4", 5), used(job, "1", 2), settlement(job, "4", true)));
        assertRefused(
                ErrorCode.INVALID_REQUEST,
                "goes to bob",
                () -> broker.transfer(newId(), payment("alice", "1").outOf(token)));
        broker.transfer(newId(), payment("bob", "26").outOf(token));
        assertRefused(
                ErrorCode.STALE,
                "only 4 credits",
                () -> broker.transfer(newId(), payment("bob", "5").outOf(token)));

        assertThat(available("atlas", "bob", "broker")).containsExactly("56", "0", "0");
        assertThat(usage(Optional.empty(), Dimension.USER, Dimension.PROJECT))
                .containsExactly("alice 0 1.0", "bob atlas 4 5.0");
        assertThat(usage(Optional.empty(), Dimension.HOST, Dimension.MONTH))
                .containsExactly("host0 2030-01-01 1 3.0", "host0 2030-02-01 3 3.0");
        assertThat(usage(Optional.of(bank.now()), Dimension.WEEK)).containsExactly("2030-01-28 3 3.0");
        bank.audit();
    }

    private static BankApi.Settlement used(long hold, String total, double cpuHours) {
        return new BankApi.Settlement(hold, Credits.parse(total), false, Optional.of(new Consumption(cpuHours, 0, 0)));
    }

    private List<String> usage(Optional<Instant> from, Dimension... by) {
        return admin
                .call(EconomyApi.USAGE, new EconomyApi.UsageQuery(List.of(by), from, Optional.empty()))
                .rows()
                .stream()
                .map(row -> Stream.of(row.user(), row.project(), row.host(), row.period())
                                .flatMap(Optional::stream)
                                .map(part -> part + " ")
                                .collect(Collectors.joining())
                        + row.credits() + " " + row.used().cpuHours())
                .toList();
    }
}
