package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static tycoon.bank.MemoryBooks.ALICE;
import static tycoon.bank.MemoryBooks.BOB;
import static tycoon.bank.MemoryBooks.BROKER;
import static tycoon.bank.MemoryBooks.HOST;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.refusalOf;
import static tycoon.bank.TestBank.settlement;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankApi.Rejection;
import tycoon.protocol.bank.BankApi.Settlement;
import tycoon.protocol.bank.Entry;

class LedgerTest {
    private final MemoryBooks books = new MemoryBooks();

    @BeforeEach
    void grantAliceAHundred() {
        books.commit(ledger -> ledger.grant(payment("alice", "100")));
    }

    private long hold(String amount) {
        return books.commit(ledger -> ledger.hold(ALICE, List.of(payment("host0", amount))))
                .get(0)
                .number();
    }

    private List<Rejection> settle(Settlement... settlements) {
        return books.commit(ledger -> ledger.settle(HOST, List.of(settlements)));
    }

    private Problem refusal(Consumer<Ledger> operation) {
        Ledger ledger = books.draft();
        Problem problem = refusalOf(() -> operation.accept(ledger));
        assertThat(ledger.changes()).isEqualTo(books.draft().changes());
        return problem;
    }

    @Test
    void aGrantComesOutOfTheMint() {
        assertThat(books.balance(ALICE)).isEqualTo(balance("100", "0"));
        assertThat(books.balance(Name.MINT)).isEqualTo(balance("-100", "0"));
    }

    @Test
    void theLastBillionthCanBeSpentAndNoMore() {
        Problem overdraft = refusal(ledger -> ledger.transfer(ALICE, payment("bob", "100.000000001")));
        books.commit(ledger -> ledger.transfer(ALICE, payment("bob", "100")));

        assertThat(overdraft.cause()).isEqualTo("alice has 100 credits available, and this takes 100.000000001");
        assertThat(books.balance(ALICE)).isEqualTo(Account.EMPTY.balance());
        assertThat(books.balance(BOB)).isEqualTo(balance("100", "0"));
    }

    @Test
    void heldCreditsCannotBeSpentAgain() {
        hold("60");

        Problem problem = refusal(ledger -> ledger.transfer(ALICE, payment("bob", "50")));

        assertThat(problem.code()).isEqualTo(ErrorCode.INSUFFICIENT_FUNDS);
        assertThat(problem.remedy()).contains("60 held credits");
    }

    @Test
    void transfersAreMadeAllTogetherOrNotAtAll() {
        BankApi.Payment sixty = payment("bob", "60");
        assertThat(Stream.of(
                                payment("host0", "41"),
                                payment("nobody", "1"),
                                payment("alice", "1"),
                                payment("broker", "1").outOf(1),
                                payment("bob", "1").chargedTo(Optional.of(new Name("lab"))))
                        .map(second -> refusal(ledger -> ledger.transfer(ALICE, List.of(sixty, second)))
                                .code()))
                .containsExactly(
                        ErrorCode.INSUFFICIENT_FUNDS,
                        ErrorCode.NOT_FOUND,
                        ErrorCode.INVALID_REQUEST,
                        ErrorCode.INVALID_REQUEST,
                        ErrorCode.INVALID_REQUEST);

        books.commit(ledger -> ledger.transfer(ALICE, List.of(sixty, payment("bob", "40"))));
        assertThat(books.balance(BOB)).isEqualTo(balance("100", "0"));
    }

    @Test
    void holdsAreMadeAllTogetherOrNotAtAll() {
        assertThat(refusal(ledger -> ledger.hold(ALICE, List.of(payment("host0", "60"), payment("broker", "41"))))
                        .code())
                .isEqualTo(ErrorCode.INSUFFICIENT_FUNDS);
        assertThat(refusal(ledger -> ledger.hold(ALICE, List.of(payment("host0", "1"), payment("bob", "1"))))
                        .cause())
                .isEqualTo("bob has the role user, and a hold is for a host or a broker");
    }

    @Test
    void holdsWhoseSumOverflowsAreAnOverdraft() {
        Problem problem =
                refusal(ledger -> ledger.hold(ALICE, Collections.nCopies(1000, payment("host0", "1000000000"))));

        assertThat(problem.cause()).endsWith("this takes 1000000000000");
    }

    @Test
    void theMintStopsAtTheSupplyLimit() {
        for (int i = 0; i < 8; i++) {
            books.commit(ledger -> ledger.grant(payment("alice", "1000000000")));
        }
        books.commit(ledger -> ledger.grant(payment("alice", "999999900")));

        assertThat(refusal(ledger -> ledger.grant(payment("bob", "0.000000001")))
                        .code())
                .isEqualTo(ErrorCode.LIMIT_REACHED);
        assertThat(books.balance(ALICE).available()).isEqualTo(Ledger.MAX_SUPPLY);
    }

    @Test
    void aSettlementChargesWhatItsTotalAdds() {
        long hold = hold("10");

        settle(settlement(hold, "3", false), settlement(hold, "2", false), settlement(hold, "4.5", false));

        assertThat(books.entries.subList(2, books.entries.size()))
                .extracting(entry -> entry.amount().toString())
                .containsExactly("3", "1.5");
        assertThat(books.balance(ALICE)).isEqualTo(balance("90", "5.5"));
        assertThat(books.balance(HOST)).isEqualTo(balance("4.5", "0"));
    }

    @Test
    void aReleaseReturnsTheRestAndEndsTheCharging() {
        long hold = hold("10");
        settle(settlement(hold, "4", true));

        assertThat(settle(settlement(hold, "4", true), settlement(hold, "3", false)))
                .isEmpty();
        assertThat(settle(settlement(hold, "5", false)))
                .extracting(rejection -> rejection.problem().code())
                .containsExactly(ErrorCode.STALE);
        assertThat(books.entries)
                .extracting(Entry::kind)
                .containsExactly(Entry.Kind.GRANT, Entry.Kind.HOLD, Entry.Kind.SETTLE, Entry.Kind.RELEASE);
        assertThat(books.balance(ALICE)).isEqualTo(balance("96", "0"));
    }

    @Test
    void aReleaseWithALowerTotalTakesNothingBackFromThePayee() {
        long hold = hold("10");

        assertThat(settle(settlement(hold, "6", false), settlement(hold, "1", true)))
                .isEmpty();

        assertThat(books.balance(ALICE)).isEqualTo(balance("94", "0"));
        assertThat(books.balance(HOST)).isEqualTo(balance("6", "0"));
    }

    @Test
    void eachSettlementStandsOrFallsAlone() {
        long good = hold("10");
        long brokers = books.commit(ledger -> ledger.hold(ALICE, List.of(payment(BROKER.text(), "5"))))
                .get(0)
                .number();

        List<Rejection> rejected = settle(
                settlement(1, "1", true),
                settlement(brokers, "1", true),
                settlement(good, "10.000000001", true),
                settlement(good, "2", false));

        assertThat(rejected)
                .extracting(Rejection::hold, rejection -> rejection.problem().code())
                .containsExactly(
                        tuple(1L, ErrorCode.NOT_FOUND),
                        tuple(brokers, ErrorCode.FORBIDDEN),
                        tuple(good, ErrorCode.INSUFFICIENT_FUNDS));
        assertThat(books.balance(ALICE)).isEqualTo(balance("85", "13"));
    }
}
