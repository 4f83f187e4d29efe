package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static tycoon.bank.TestBank.balance;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.refusalOf;
import static tycoon.bank.TestBank.settlement;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.security.Digest;
import tycoon.security.MerkleTree;
import tycoon.service.Listen;

class PaymentsTest {
    private TestBank bank;
    private BankClient alice;
    private BankClient bob;
    private BankClient host;

    @BeforeEach
    void start(@TempDir Path directory) {
        bank = TestBank.founded(directory);
        alice = bank.add("alice", Role.USER, "100");
        bob = bank.add("bob", Role.USER, "0");
        host = bank.add("host0", Role.HOST, "0");
    }

    @AfterEach
    void auditAndStop() {
        try (TestBank audited = bank) {
            audited.audit();
        }
    }

    @Test
    void aHoldIsSettledAndReleasedAcrossARestart() {
        Entry hold = alice.hold(newId(), List.of(payment("host0", "10"))).get(0).verify(bank.key());
        host.settle(List.of(settlement(hold.number(), "1.5", false)));
        bank.restart();
        assertThat(alice.balance()).isEqualTo(balance("90", "8.5"));

        assertThat(host.settle(List.of(settlement(hold.number(), "4", true)))).isEmpty();

        assertThat(alice.balance()).isEqualTo(balance("96", "0"));
        assertThat(host.balance()).isEqualTo(balance("4", "0"));
        assertThat(host.history(Optional.empty(), 10))
                .extracting(Entry::kind, entry -> entry.amount().toString(), Entry::hold)
                .containsExactly(
                        tuple(Entry.Kind.RELEASE, "6", Optional.of(hold.number())),
                        tuple(Entry.Kind.SETTLE, "2.5", Optional.of(hold.number())),
                        tuple(Entry.Kind.SETTLE, "1.5", Optional.of(hold.number())),
                        tuple(Entry.Kind.HOLD, "10", Optional.empty()));
    }

    @Test
    void theLargestRequestsShareOneSignatureAndKeepTheirOrder() {
        List<Payment> holds = LongStream.rangeClosed(1, Limits.MAX_ITEMS)
                .mapToObj(nanos -> new Payment(new Name("host0"), new Credits(nanos), Optional.empty()))
                .toList();

        List<Receipt> receipts = alice.hold(newId(), holds);

        assertThat(receipts)
                .extracting(Receipt::block)
                .containsOnly(receipts.get(0).block());
        assertThat(receipts)
                .extracting(receipt -> receipt.unverified().amount())
                .isEqualTo(holds.stream().map(Payment::amount).toList());
        BlockHeader header = BlockHeader.STATEMENT.verify(receipts.get(0).block(), bank.key());
        assertThat(IntStream.range(0, receipts.size()))
                .allMatch(i -> MerkleTree.proves(
                        receipts.get(i).entry(),
                        i,
                        header.size(),
                        receipts.get(i).path(),
                        header.root()));
        assertThat(host.settle(receipts.stream()
                        .map(receipt -> settlement(receipt.unverified().number(), "0.000000001", true))
                        .toList()))
                .isEmpty();
        assertThat(alice.balance()).isEqualTo(balance("99.999999", "0"));
    }

    @Test
    void aRepeatGetsTheFirstReceiptYearsAndARestartLater() {
        RequestId id = newId();
        Receipt first = alice.transfer(id, payment("bob", "30"));
        bank.advance(Duration.ofDays(4000));
        bank.restart();

        assertThat(alice.transfer(id, payment("bob", "30"))).isEqualTo(first);
        assertThat(bob.balance()).isEqualTo(balance("30", "0"));
    }

    @Test
    void aRefusalStandsEvenWhenTheRequestWouldSucceed() {
        RequestId id = newId();
        Problem first = refusalOf(() -> bob.transfer(id, payment("alice", "5")));
        alice.transfer(newId(), payment("bob", "30"));
        bank.restart();

        assertThat(refusalOf(() -> bob.transfer(id, payment("alice", "5")))).isEqualTo(first);
        assertThat(bob.balance()).isEqualTo(balance("30", "0"));
    }

    @Test
    void idsBelongToTheirSender() {
        RequestId id = newId();

        alice.transfer(id, payment("bob", "30"));
        bob.transfer(id, payment("host0", "10"));

        assertThat(bob.balance()).isEqualTo(balance("20", "0"));
    }

    @Test
    void theSameRequestFromManyThreadsPaysOnce() {
        RequestId id = newId();
        Set<Receipt> receipts = ConcurrentHashMap.newKeySet();

        assertThat(Crowd.outcomes(24, i -> receipts.add(alice.transfer(id, payment("bob", "1")))))
                .containsOnly(Crowd.DONE);

        assertThat(receipts).hasSize(1);
        assertThat(bob.balance()).isEqualTo(balance("1", "0"));
    }

    @Test
    void racingPaymentsSpendEachCreditOnce() {
        List<String> outcomes = Crowd.outcomes(160, i -> {
            Receipt receipt = i % 2 == 0
                    ? alice.transfer(newId(), payment("bob", "1"))
                    : alice.hold(newId(), List.of(payment("host0", "1"))).get(0);
            receipt.verify(bank.key());
        });

        assertThat(outcomes)
                .containsOnly(Crowd.DONE, "INSUFFICIENT_FUNDS")
                .filteredOn(Crowd.DONE::equals)
                .hasSize(100);
        assertThat(alice.balance().held().plus(bob.balance().available())).isEqualTo(Credits.of(100));
    }

    @Test
    void historyPagesThroughOnesOwnEntriesNewestFirst() {
        alice.transfer(newId(), payment("bob", "10"));
        alice.transfer(newId(), payment("host0", "1"));
        bob.transfer(newId(), payment("host0", "2"));
        alice.transfer(newId(), payment("bob", "3"));

        assertThat(bob.history(Optional.empty(), 2)).extracting(Entry::number).containsExactly(5L, 4L);
        assertThat(bob.history(Optional.of(4L), 2)).extracting(Entry::number).containsExactly(2L);
        assertThat(bob.history(Optional.of(2L), 2)).isEmpty();
    }

    @Test
    void onlyThePartiesToAnEntryGetItsReceipt() {
        Receipt receipt = alice.transfer(newId(), payment("bob", "10"));
        long number = receipt.unverified().number();

        assertThat(List.of(alice.receipt(number), bob.receipt(number))).containsOnly(receipt);
        assertThat(refusalOf(() -> host.receipt(number)).cause()).isEqualTo("host0 has no entry 2");
        assertThat(refusalOf(() -> alice.receipt(99)).code()).isEqualTo(ErrorCode.NOT_FOUND);
    }

    @Test
    void aMemoStaysText() {
        Optional<String> memo = Optional.of("'); DROP TABLE entries; -- :name ? \"\\ <b> é 日本 😀");

        Receipt receipt = alice.transfer(newId(), new Payment(new Name("bob"), Credits.of(1), memo));

        assertThat(receipt.verify(bank.key()).memo()).isEqualTo(memo);
        assertThat(bob.history(Optional.empty(), 1).get(0).memo()).isEqualTo(memo);
    }

    @Test
    void anSlsIsListedWhereItLastSaidItWas() {
        BankClient sls = bank.add("sls0", Role.SLS, "0");
        Endpoint moved = new Endpoint(Listen.LOOPBACK, 2, Digest.ZERO);
        sls.announceSls(new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO));
        bank.advance(Duration.ofSeconds(2));
        sls.announceSls(moved);
        bank.advance(Duration.ofSeconds(-1));

        Problem late = refusalOf(() -> sls.announceSls(new Endpoint(Listen.LOOPBACK, 3, Digest.ZERO)));
        bank.restart();

        assertThat(late.code()).isEqualTo(ErrorCode.STALE);
        assertThat(alice.listSls()).containsExactly(new Peer(new Name("sls0"), moved));
    }
}
