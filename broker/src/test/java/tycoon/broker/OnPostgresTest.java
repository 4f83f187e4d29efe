package tycoon.broker;

import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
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

    @Nested class Tasks extends TasksTest {}

    @Nested class Tokens extends TokensTest {}

    @Nested class Spending extends SpendingTest {}

    @Nested class Faults extends FaultsTest {}

    @Nested class Standby extends StandbyCases {}
}
