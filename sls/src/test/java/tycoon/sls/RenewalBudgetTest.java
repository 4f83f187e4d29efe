package tycoon.sls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Problem;
import tycoon.protocol.sls.SlsApi;

class RenewalBudgetTest {
    private static final RenewalBudget SMALL = new RenewalBudget(3, Duration.ofSeconds(15), Duration.ofSeconds(60));

    private final Crowd crowd = new Crowd(SMALL);

    @ParameterizedTest
    @CsvSource({"1, 15", "45, 15", "90, 30", "180, 60"})
    void thePeriodGrowsWithTheNumberOfHosts(int hosts, int seconds) {
        IntStream.range(0, hosts).forEach(crowd::renew);

        assertThat(crowd.renew(0).renewAfter()).hasSeconds(seconds);
        assertThat(crowd.renew(0).expiresAfter()).hasSeconds(4L * seconds);
    }

    @Test
    void aNewcomerOverTheLimitIsRefusedWithTheReasonAndARenewalNeverIs() {
        IntStream.range(0, 180).forEach(crowd::renew);

        Problem problem = TestMarket.refusalOf(() -> crowd.renew(180));

        assertThat(problem.code()).isEqualTo(ErrorCode.LIMIT_REACHED);
        assertThat(problem.cause()).contains("180 hosts", "every 1m", "3 a second");
        assertThat(IntStream.range(0, 180).mapToObj(crowd::renew))
                .allMatch(lease -> lease.renewAfter().toSeconds() == 60);
    }

    @Test
    void aCancelledLeaseMakesRoomForOneHost() {
        IntStream.range(0, 180).forEach(crowd::renew);
        crowd.cancel(7);
        crowd.cancel(7);
        crowd.cancel(500);

        crowd.renew(180);

        assertThat(TestMarket.refusalOf(() -> crowd.renew(7)).code()).isEqualTo(ErrorCode.LIMIT_REACHED);
    }

    @Test
    void eachLeaseLastsAsLongAsWasGrantedAndThePeriodShrinksAsTheyEnd() {
        IntStream.range(0, 180).forEach(crowd::renew);

        crowd.pass(Duration.ofSeconds(120));

        assertThat(crowd.leases
                        .page(new SlsApi.HostQuery(Optional.empty(), Optional.empty(), 1000))
                        .hosts())
                .hasSize(90);
        assertThat(crowd.renew(179).renewAfter()).hasSeconds(30);
    }

    @Test
    void theDefaultsGiveTheUsualLeaseAndHaveRoomForAHundredThousandHosts() {
        assertThat(RenewalBudget.DEFAULT.terms(10_000).renewAfter()).hasSeconds(30);
        assertThat(RenewalBudget.DEFAULT.terms(10_000).expiresAfter()).hasSeconds(120);
        assertThat(RenewalBudget.DEFAULT.maxHosts()).isGreaterThan(100_000);
    }

    @Property(seed = "1", tries = 300)
    void hostsThatAllRenewAsEarlyAsTheyMayKeepWithinTheBudget(
            @ForAll @IntRange(min = 1, max = 5000) int perSecond,
            @ForAll @IntRange(min = 1, max = 90) int shortest,
            @ForAll @IntRange(max = 90) int more,
            @ForAll @IntRange int wanted) {
        RenewalBudget budget =
                new RenewalBudget(perSecond, Duration.ofSeconds(shortest), Duration.ofSeconds(shortest + more));
        int hosts = (int) (wanted % (budget.maxHosts() + 1));

        SlsApi.Lease lease = budget.terms(hosts);

        assertThat(hosts * 1000L)
                .isLessThanOrEqualTo(
                        perSecond * lease.earlyAfter().orElseThrow().toMillis());
        assertThat(lease.earlyAfter().orElseThrow()).isLessThanOrEqualTo(lease.renewAfter());
        assertThat(lease.renewAfter()).isBetween(budget.minPeriod(), budget.maxPeriod());
        assertThat(lease.expiresAfter()).isLessThanOrEqualTo(SlsApi.Lease.LONGEST);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 30, 60, renewals a second",
        "3, 0, 60, from 1s to 3m",
        "3, 30, 181, from 1s to 3m",
        "3, 61, 60, over the longest"
    })
    void aBudgetThatCannotWorkIsRefused(int perSecond, int shortest, int longest, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> new RenewalBudget(perSecond, Duration.ofSeconds(shortest), Duration.ofSeconds(longest)))
                .withMessageContaining(words);
    }
}
