package tycoon.bank;

import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import tycoon.testing.TestPostgres;

/** The bank's behaviour is the same on PostgreSQL. */
class OnPostgresTest {
    @BeforeAll
    static void start() {
        TestBank.postgres = Optional.of(new TestPostgres());
    }

    @AfterAll
    static void stop() {
        TestBank.postgres.ifPresent(TestPostgres::close);
        TestBank.postgres = Optional.empty();
    }

    @Nested
    class Payments extends PaymentsTest {}

    @Nested
    class Holds extends TokenHoldsTest {}

    @Nested
    class Policies extends PolicyTest {}

    @Nested
    class SharedAccounts extends ProjectsTest {}

    @Nested
    class Keys extends KeysTest {}

    @Nested
    class Auditing extends AuditTest {}

    @Nested
    class Replicas extends ReplicaCases {}

    @Nested
    class Moving extends MovingCases {}
}
