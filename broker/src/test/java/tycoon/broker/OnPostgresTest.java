package tycoon.broker;

import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.testing.TestPostgres;

/** The broker's behaviour is the same on PostgreSQL. */
class OnPostgresTest {
    @BeforeAll
    static void start() {
        TestBroker.postgres = Optional.of(new TestPostgres());
    }

    @AfterAll
    static void stop() {
        TestBroker.postgres.ifPresent(TestPostgres::close);
        TestBroker.postgres = Optional.empty();
    }

    @Nested
    class Tasks extends TasksTest {}

    @Nested
    class Tokens extends TokensTest {}

    @Nested
    class Spending extends SpendingTest {}

    @Nested
    class Faults extends FaultsTest {
        /** One seed is enough to compare the databases. */
        @Override
        @ParameterizedTest
        @ValueSource(ints = 1)
        void whateverIsLostAndWhereverItCrashesEachTaskHasOneResultAndEachCreditItsPlace(int seed) {
            super.whateverIsLostAndWhereverItCrashesEachTaskHasOneResultAndEachCreditItsPlace(seed);
        }
    }

    @Nested
    class Standby extends StandbyCases {}
}
