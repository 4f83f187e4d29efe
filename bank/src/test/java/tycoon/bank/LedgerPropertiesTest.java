package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.bank.MemoryBooks.ALICE;
import static tycoon.bank.MemoryBooks.BOB;
import static tycoon.bank.MemoryBooks.BROKER;
import static tycoon.bank.MemoryBooks.HOST;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import tycoon.market.Credits;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankApi.Balance;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankApi.Settlement;
import tycoon.protocol.bank.Entry;

class LedgerPropertiesTest {
    private static final List<Name> NAMES =
            List.of(ALICE, BOB, HOST, BROKER, MemoryBooks.PROJECT, new Name("nobody"), Name.MINT);
    private static final int STEPS = 150;

    @Property(seed = "1", tries = 200)
    void creditsAreConservedWhateverIsAskedAndWhicheverCommitsFail(@ForAll long seed) {
        Random random = new Random(seed);
        MemoryBooks books = new MemoryBooks();
        Ledger ledger = books.draft();
        for (Consumer<Ledger> operation : operations(random)) {
            attempt(operation, ledger);
            if (random.nextInt(4) == 0) {
                if (random.nextInt(5) > 0) {
                    books.commit(ledger);
                }
                ledger = books.draft();
            }
        }

        Tally tally = new Tally();
        books.entries.forEach(tally::add);
        tally.assertAgreesWith(books);
        assertThat(books.drawn(new Totals.Place(MemoryBooks.PROJECT, BOB)))
                .isBetween(Credits.ZERO, MemoryBooks.BOBS_CAP);
        books.accounts.forEach((name, account) -> assertThat(
                        name.equals(Name.MINT) || account.lasting().nanos() >= 0)
                .as("no more of %s lapses than it has", name)
                .isTrue());
    }

    @Property(seed = "2", tries = 100)
    void howRequestsAreGroupedIntoBlocksChangesNothing(@ForAll long seed) {
        MemoryBooks together = new MemoryBooks();
        MemoryBooks apart = new MemoryBooks();
        Ledger shared = together.draft();
        for (Consumer<Ledger> operation : operations(new Random(seed))) {
            attempt(operation, shared);
            Ledger own = apart.draft();
            attempt(operation, own);
            apart.commit(own);
        }
        together.commit(shared);

        assertThat(together.entries).isNotEmpty().isEqualTo(apart.entries);
        assertThat(together.accounts).isEqualTo(apart.accounts);
        assertThat(together.holds).isEqualTo(apart.holds);
    }

    @Property(seed = "3", tries = 300)
    void settlementsMayBeLostRepeatedAndReordered(
            @ForAll @Size(min = 1, max = 12) List<@LongRange(max = 1000) Long> totals,
            @ForAll boolean released,
            @ForAll long seed) {
        MemoryBooks books = new MemoryBooks();
        books.commit(ledger -> ledger.grant(payment(ALICE, 1000)));
        long hold = books.commit(ledger -> ledger.hold(ALICE, List.of(payment(HOST, 1000))))
                .get(0)
                .number();
        Random random = new Random(seed);
        long last = Collections.max(totals);
        List<Settlement> arriving = new ArrayList<>(
                Collections.nCopies(1 + random.nextInt(3), new Settlement(hold, new Credits(last), released)));
        for (long total : totals) {
            arriving.addAll(Collections.nCopies(random.nextInt(3), new Settlement(hold, new Credits(total), false)));
        }
        Collections.shuffle(arriving, random);

        for (Settlement settlement : arriving) {
            List<BankApi.Rejection> rejected = books.commit(ledger -> ledger.settle(HOST, List.of(settlement)));
            assertThat(rejected).isEmpty();
        }

        Credits rest = new Credits(1000 - last);
        assertThat(books.balance(HOST)).isEqualTo(new Balance(new Credits(last), Credits.ZERO));
        assertThat(books.balance(ALICE))
                .isEqualTo(released ? new Balance(rest, Credits.ZERO) : new Balance(Credits.ZERO, rest));
    }

    @Example
    void theRandomOperationsReachEveryKindOfEntryThatARequestMakes() {
        Ledger ledger = new MemoryBooks().draft();
        for (int seed = 0; seed < 20; seed++) {
            operations(new Random(seed)).forEach(operation -> attempt(operation, ledger));
        }

        assertThat(ledger.changes().entries())
                .extracting(Entry::kind)
                .containsAll(EnumSet.range(Entry.Kind.GRANT, Entry.Kind.REFUND));
    }

    private static void attempt(Consumer<Ledger> operation, Ledger ledger) {
        Ledger.Changes before = ledger.changes();
        try {
            operation.accept(ledger);
        } catch (Failure refusal) {
            assertThat(refusal.code().isVerdict()).isTrue();
            assertThat(ledger.changes()).isEqualTo(before);
        }
    }

    /** Sensible and senseless requests, some of them repeats; in one run of four, amounts are near the limits. */
    private static List<Consumer<Ledger>> operations(Random random) {
        long scale = random.nextInt(4) == 0 ? Credits.MAX_AMOUNT.nanos() / 100 : 1;
        List<Consumer<Ledger>> operations = new ArrayList<>();
        while (operations.size() < STEPS) {
            boolean repeat = !operations.isEmpty() && random.nextInt(5) == 0;
            operations.add(repeat ? operations.get(random.nextInt(operations.size())) : operation(random, scale));
        }
        return operations;
    }

    private static Consumer<Ledger> operation(Random random, long scale) {
        Name sender = NAMES.get(random.nextInt(4));
        List<Payment> payments = Stream.generate(
                        () -> payment(NAMES.get(random.nextInt(NAMES.size())), scale * (1 + random.nextInt(100))))
                .limit(1 + random.nextInt(2))
                .toList();
        List<Settlement> settlements = Stream.generate(() -> new Settlement(
                        random.nextInt(60), new Credits(scale * random.nextInt(60)), random.nextInt(4) == 0))
                .limit(20)
                .toList();
        Payment first = payments.get(0);
        Duration lifetime = Duration.ofSeconds(1 + random.nextInt(3));
        List<Payment> shared = payments.stream()
                .map(payment -> payment.chargedTo(Optional.of(MemoryBooks.PROJECT)))
                .toList();
        long token = random.nextInt(60);
        return switch (random.nextInt(9)) {
            case 5 ->
                ledger -> ledger.grant(
                        new Payment(first.payee(), first.amount(), Optional.empty(), Optional.of(lifetime)));
            case 6 -> ledger -> ledger.hold(sender, shared);
            case 7 -> ledger -> ledger.transfer(sender, shared.get(0));
            case 8 -> ledger -> ledger.transfer(BROKER, payment(sender, scale).outOf(token));
            case 0 -> ledger -> ledger.grant(payments.get(0));
            case 1 -> ledger -> ledger.transfer(sender, payments.get(0));
            case 2, 3 -> ledger -> ledger.hold(sender, payments);
            default -> ledger -> ledger.settle(sender, settlements);
        };
    }

    private static Payment payment(Name payee, long nanos) {
        return new Payment(payee, new Credits(nanos), Optional.empty());
    }
}
