package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.BankApi;

/** Cuts commands short at every step: just before each request arrives, and just after it is carried out. */
class CrashTest {
    enum Command {
        CREATE(6, market -> market.create("host1,host2")),
        FUND(10, market -> market.fund("host0", 10)),
        TRANSFER(7, market -> market.transfer(7));

        final Credits cost;
        final Consumer<FakeMarket> action;

        Command(int cost, Consumer<FakeMarket> action) {
            this.cost = Credits.of(cost);
            this.action = action;
        }
    }

    enum Cut {
        CRASH,
        LOST_CONNECTION
    }

    private static final Credits START = Credits.of(97);

    private static FakeMarket market(Path home) {
        FakeMarket market = new FakeMarket(home, 3);
        market.create("host0");
        return market;
    }

    /** Runs a command, with nothing getting through from a step on, and says whether it got that far. */
    private static boolean cutShort(FakeMarket market, Consumer<FakeMarket> command, Cut cut, int step) {
        AtomicInteger steps = new AtomicInteger();
        Runnable checkpoint = () -> {
            if (steps.getAndIncrement() < step) {
                return;
            } else if (cut == Cut.CRASH) {
                throw new FakeMarket.Crash();
            }
            throw new Failure(ErrorCode.NO_ANSWER, "no answer", "Try again.");
        };
        market.wire = (to, path, delivery) -> {
            checkpoint.run();
            try {
                return delivery.get();
            } finally {
                checkpoint.run();
            }
        };
        try {
            command.accept(market);
        } catch (FakeMarket.Crash | Failure e) {
            assertThat(steps).hasValueGreaterThan(step);
        }
        market.mend();
        return steps.get() > step;
    }

    private static void assertNoHoldIsStranded(FakeMarket market) {
        assertThat(market.bank.held())
                .isEqualTo(Credits.sum(market.hosts.values().stream().map(FakeHost::credited)));
    }

    @ParameterizedTest
    @CsvSource({
        "CREATE, CRASH",
        "CREATE, LOST_CONNECTION",
        "FUND, CRASH",
        "FUND, LOST_CONNECTION",
        "TRANSFER, CRASH",
        "TRANSFER, LOST_CONNECTION"
    })
    void aRetypedCommandPaysExactlyOnce(Command command, Cut cut, @TempDir Path directory) {
        for (boolean anotherCommandFirst : List.of(false, true)) {
            int step = 0;
            for (FakeMarket market = market(directory.resolve(anotherCommandFirst + "0"));
                    cutShort(market, command.action, cut, step);
                    market = market(directory.resolve(anotherCommandFirst + "" + ++step))) {
                if (anotherCommandFirst) {
                    market.agent().balance();
                    assertNoHoldIsStranded(market);
                }
                command.action.accept(market);
                assertThat(market.bank.available).as("cut at step %d", step).isEqualTo(START.minus(command.cost));
                assertNoHoldIsStranded(market);
                assertThat(market.home.resolve("journal")).isEmptyDirectory();
            }
            assertThat(step).isGreaterThanOrEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"CREATE, CRASH", "CREATE, LOST_CONNECTION", "FUND, CRASH", "FUND, LOST_CONNECTION"})
    void theNextCommandUndoesWhatAHostRefuses(Command command, Cut cut, @TempDir Path directory) {
        boolean wasCut = true;
        for (int step = 0; wasCut; step++) {
            FakeMarket market = market(directory.resolve("step" + step));
            market.hosts.values().forEach(host -> host.refusesMoney = true);
            wasCut = cutShort(market, command.action, cut, step);
            assertThat(market.agent().balance())
                    .as("cut at step %d", step)
                    .isEqualTo(new BankApi.Balance(START, Credits.of(3)));
            assertThat(market.home.resolve("journal")).isEmptyDirectory();
        }
    }

    record Attempt(boolean retyped, Cut cut, int step) {}

    @Provide
    Arbitrary<List<Attempt>> attempts() {
        return Combinators.combine(
                        Arbitraries.of(true, false),
                        Arbitraries.of(Cut.class),
                        Arbitraries.integers().between(0, 8))
                .as(Attempt::new)
                .list()
                .ofMaxSize(6);
    }

    @Property(tries = 60, seed = "1")
    void fundingIsPaidOnceHoweverOftenItAndItsRecoveryAreCutShort(@ForAll("attempts") List<Attempt> attempts)
            throws IOException {
        Path home = Files.createTempDirectory("tycoon-agent");
        try {
            FakeMarket market = market(home);
            AtomicBoolean succeeded = new AtomicBoolean();
            Consumer<FakeMarket> fund =
                    any -> succeeded.set(market.fund("host0", 10).get(0) instanceof HostResult.Done<?>);
            for (Attempt attempt : attempts) {
                cutShort(
                        market,
                        attempt.retyped() && !succeeded.get()
                                ? fund
                                : any -> market.agent().balance(),
                        attempt.cut(),
                        attempt.step());
            }
            if (!succeeded.get()) {
                fund.accept(market);
            }
            assertThat(succeeded).isTrue();
            assertThat(market.host(0).credited()).isEqualTo(Credits.of(13));
            assertNoHoldIsStranded(market);
        } finally {
            try (Stream<Path> files = Files.walk(home)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }
}
