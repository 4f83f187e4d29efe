package tycoon.ops.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.bank.Entry;

class SimulationTest {
    private static final int SEEDS = 200;
    private static final int SEEDS_TO_CATCH_A_FAULT = 100;
    private static Genesis genesis;

    @BeforeAll
    static void foundTheMarket() {
        genesis = new Genesis();
    }

    @AfterAll
    static void eraseTheMarket() {
        genesis.close();
    }

    @Test
    void everyInvariantHoldsThroughEveryKindOfMishapAndPayment() {
        Set<String> unseen = new TreeSet<>();
        Stream.of(World.Mishap.values()).forEach(mishap -> unseen.add(": " + mishap + " "));
        Stream.of(Entry.Kind.values())
                .filter(kind -> kind != Entry.Kind.UNKNOWN)
                .forEach(kind -> unseen.add("\"kind\":\"" + kind.name().toLowerCase(Locale.ROOT) + "\""));
        Stream.of(
                        "transfer",
                        "grant",
                        "policy",
                        "retire",
                        "create-account",
                        "fund",
                        "set-interval",
                        "refund",
                        "token create",
                        "token cancel",
                        "submit --token",
                        "submit",
                        "boost",
                        "cancel")
                .forEach(command -> unseen.add("has done " + command));
        for (String service : List.of("bank", "host0", "broker")) {
            unseen.addAll(
                    List.of("CRASH of " + service + " before a commit", "CRASH of " + service + " after a commit"));
        }
        unseen.addAll(List.of("was cut short in", "arrives late", "left under the cap", "ahead of the clock"));

        for (long seed = 1; seed <= SEEDS; seed++) {
            Simulation.Result result = Simulation.run(genesis, seed, market -> {});
            if (result.violation().isPresent()) {
                throw new AssertionError(result.report(), result.violation().get());
            }
            unseen.removeIf(event -> result.trace().stream().anyMatch(line -> line.contains(event)));
        }

        assertThat(unseen).as("what no seed led to").isEmpty();
    }

    @Test
    void aSeedGivesTheSameTraceWhateverRanBeforeIt() {
        try (Genesis another = new Genesis()) {
            List<String> previous = List.of();
            for (long seed = 1; seed <= 3; seed++) {
                Simulation.run(genesis, seed + SEEDS, market -> {});
                List<String> trace = Simulation.run(genesis, seed, market -> {}).trace();

                assertThat(Simulation.run(another, seed, market -> {}).trace())
                        .isEqualTo(trace)
                        .isNotEqualTo(previous);
                previous = trace;
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPlantedFaultIsCaughtAndReplaysFromItsSeed(Sabotage sabotage) {
        Simulation.Result caught = LongStream.rangeClosed(1, SEEDS_TO_CATCH_A_FAULT)
                .mapToObj(seed -> Simulation.run(genesis, seed, sabotage.plant))
                .filter(result -> result.violation()
                        .filter(found -> found.invariant == sabotage.caughtBy)
                        .isPresent())
                .findFirst()
                .orElseThrow();

        assertThat(caught.report()).endsWith("ops/proof --seed " + caught.seed());
        assertThat(Simulation.run(genesis, caught.seed(), sabotage.plant).report())
                .isEqualTo(caught.report());
    }

    @Test
    void everyInvariantHasAPlantedFault() {
        assertThat(Stream.of(Sabotage.values()).map(sabotage -> sabotage.caughtBy))
                .containsAll(EnumSet.complementOf(EnumSet.of(Invariant.FORESEEN)));
    }

    @ParameterizedTest
    @ValueSource(longs = {3373, 7015})
    void aPaymentOfTheBrokersIsNotTakenForACommandsOfTheSameAmount(long seed) {
        assertThat(Simulation.run(genesis, seed, market -> {}).violation()).isEmpty();
    }
}
