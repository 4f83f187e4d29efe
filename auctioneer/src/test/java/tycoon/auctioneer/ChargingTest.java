package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tycoon.market.Charging;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;
import tycoon.virt.Hypervisor;

class ChargingTest extends HostFixture {
    @Test
    void sharesAndUseFollowTheBids() {
        Tenant small = host.tenant("small").open(100_000, true).wanting(2);
        Tenant large = host.tenant("large").open(10_000, true).wanting(2);
        host.run(2);

        assertThat(small.status().cpu().share()).isCloseTo(1 / 11.0, within(1e-9));
        assertThat(small.status().cpu().usage()).isCloseTo(1 / 11.0, within(1e-3));
        assertThat(large.status().cpu().usage()).isCloseTo(10 / 11.0, within(1e-3));
        assertThat(large.status().cpu().price().toDouble()).isCloseTo(0.0011, within(1e-6));
    }

    @Test
    void usingAnEighthOfAHalfCostsAQuarterOfTheBidAndIdlingCostsNothing() {
        Tenant light = host.tenant("light").open(1000, true).wanting(0.25);
        Tenant idle = host.tenant("idle").open(1000, true);
        host.run(4);

        assertThat(light.status().cpu().spending()).isEqualTo(Rate.parse("0.0025"));
        assertThat(light.status().cpu().spent()).isEqualTo(Credits.parse("0.01"));
        assertThat(idle.status().cpu().spent()).isEqualTo(Credits.ZERO);
    }

    @Test
    void memoryAndDiskAreChargedByUse() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        tenant.vm().wantedBytes = TestHost.GIB;
        tenant.vm().diskBytes = TestHost.GIB;
        host.run(2);

        assertThat(tenant.status().memory().spent()).isEqualTo(Credits.parse("0.005"));
        assertThat(tenant.status().disk().spent()).isEqualTo(Credits.parse("0.0025"));
    }

    @Test
    void aBidRaisedAndLoweredBetweenTicksIsInForceAndPaidFor() {
        Tenant sly = host.tenant("sly").open(1000, true).wanting(2);
        host.tenant("other").open(1000, true).wanting(2);
        host.pass(Duration.ofMillis(100));
        sly.setInterval(10);
        host.pass(Duration.ofMillis(800));
        sly.setInterval(1000);
        host.pass(Duration.ofMillis(100));
        host.tick();

        assertThat(sly.status().cpu().usage()).isCloseTo(0.2 * 0.5 + 0.8 * 100 / 101, within(0.01));
        assertThat(sly.spent()).isCloseTo(0.8 + 0.2 * 0.01, within(0.002));
    }

    @Test
    void cuttingPeriodsFinerThanTheSchedulersSlicesSavesNothing() {
        Tenant sly = host.tenant("sly").open(1000, true);
        host.tenant("other").open(1000, true);
        for (int slice = 0; slice < 100; slice++) {
            sly.wanting(slice % 2 == 0 ? 2 : 0);
            host.pass(Duration.ofMillis(10));
            sly.setInterval(1000);
        }

        assertThat(sly.spent()).isCloseTo(0.01, within(0.0001));
    }

    @Test
    void aCrashNeitherLosesNorRepeatsACharge() {
        Tenant tenant = host.tenant("tenant").open(1000, true).wanting(2);
        String run = tenant.vm().run;
        host.run(3);
        host.pass(Duration.ofMillis(500));
        host.crashFor(Duration.ofMillis(96_500));
        host.crashFor(Duration.ZERO);
        host.run(1);

        assertThat(tenant.vm().run).isEqualTo(run);
        assertThat(tenant.status().cpuTime()).isEqualTo(Duration.ofSeconds(202));
        assertThat(tenant.status().cpu().spent()).isEqualTo(Credits.parse("1.01"));
    }

    @Test
    void aBidDecaysThroughAnOutageAsItWouldHave() {
        Tenant tenant = host.tenant("tenant").open(300, false).wanting(2);
        host.crashFor(Duration.ofSeconds(400));

        assertThat(10 - tenant.spent()).isCloseTo(10 * Math.pow(1 - 1 / 300.0, 400), within(1e-6));
    }

    @Test
    void aVmThatWentDownStartsAgainAndItsNewCounterIsNoRefundAndNoCharge() {
        Tenant tenant = host.tenant("tenant").open(1000, true).wanting(2);
        host.run(5);
        host.hypervisor.up.clear();
        host.run(3);

        assertThat(tenant.status().state()).isEqualTo(AccountStatus.State.RUNNING);
        assertThat(tenant.status().cpu().spent()).isEqualTo(Credits.parse("0.05"));
        assertThat(tenant.events()).containsExactly(Event.Kind.CREATED, Event.Kind.RESTARTED);
    }

    @Test
    void aVmThatKeepsHaltingWaitsLongerEachTime() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        for (int second = 0; second < 40; second++) {
            host.hypervisor.up.clear();
            host.run(1);
        }

        assertThat(tenant.events()).filteredOn(Event.Kind.RESTARTED::equals).hasSize(6);
    }

    @Test
    void underContendedChargingOnlyCompetitionCosts() {
        restartWith(TestHost.settings(Charging.CONTENDED, Map.of()));
        Tenant first = host.tenant("first").open(1000, true).wanting(2);
        Tenant second = host.tenant("second").open(1000, true);
        host.run(3);
        assertThat(first.spent()).isZero();

        second.wanting(2);
        host.run(3);
        assertThat(first.status().cpu().spent()).isEqualTo(Credits.parse("0.03"));
    }

    @Test
    void aWeightThatSomethingElseChangedIsPutRight() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        tenant.vm().weight = 100;
        tenant.vm().frozen = true;
        host.run(1);

        assertThat(tenant.vm().weight).isEqualTo(Hypervisor.MAX_CPU_WEIGHT);
        assertThat(tenant.vm().frozen).isFalse();
    }
}
