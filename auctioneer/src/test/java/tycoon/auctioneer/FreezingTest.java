package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tycoon.market.Charging;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;

class FreezingTest extends HostFixture {
    @Test
    void aVmOutOfCreditIsFrozenWithItsReasonUntilItIsFunded() {
        Tenant tenant = host.tenant("tenant").open(5, true).wanting(2);
        host.run(7);

        assertThat(tenant.vm().frozen).isTrue();
        assertThat(tenant.status().cpuTime()).isEqualTo(Duration.ofSeconds(10));
        assertThat(tenant.status().reason()).contains(AccountStatus.Reason.OUT_OF_CREDIT);
        assertThat(tenant.status().notices().get(0)).contains("no cpu credit", "tycoon fund host0 cpu");
        assertThat(tenant.status().filesKeptUntil()).contains(Instant.parse("2030-01-31T00:00:00Z"));

        assertThat(tenant.fund(tenant.hold(Credits.of(1)), 100).state()).isEqualTo(AccountStatus.State.RUNNING);
        assertThat(tenant.vm().frozen).isFalse();
        assertThat(tenant.events())
                .containsExactly(
                        Event.Kind.CREATED,
                        Event.Kind.LOW_CREDIT,
                        Event.Kind.FROZEN,
                        Event.Kind.FUNDED,
                        Event.Kind.THAWED);
    }

    @Test
    void aTinyBidIsFrozenOnlyWhileALargeOneFillsTheCpu() {
        Tenant tiny = host.tenant("tiny").open(10_000_000, false).wanting(2);
        Tenant large = host.tenant("large").open(1000, true);
        host.run(3);
        assertThat(tiny.vm().frozen).isFalse();

        large.wanting(2);
        host.run(3);
        assertThat(tiny.vm().frozen).isTrue();
        assertThat(tiny.status().reason()).contains(AccountStatus.Reason.OUTBID);
        assertThat(tiny.status().filesKeptUntil()).isEmpty();

        large.wanting(0);
        host.run(1);
        assertThat(tiny.vm().frozen).isFalse();
    }

    @Test
    void raisingAnOutbidBidThawsAtOnce() {
        Tenant tiny = host.tenant("tiny").open(10_000_000, false).wanting(2);
        host.tenant("large").open(1000, true).wanting(2);
        host.run(2);

        assertThat(tiny.setInterval(1000).cpu().share()).isCloseTo(0.5, within(0.001));
        assertThat(tiny.vm().frozen).isFalse();
    }

    @Test
    void theReservePriceRefusesANewAccountAndFreezesAnOldOne() {
        restartWith(TestHost.settings(Charging.USAGE, Map.of(Resource.CPU, Rate.parse("0.005"))));
        Tenant tenant = host.tenant("tenant");
        assertThat(TestHost.refusalOf(() -> tenant.open(10_000, true)).cause())
                .contains("3.6 credits an hour", "reserve price of 18");

        AccountStatus status = tenant.open(1000, true).setInterval(10_000);
        assertThat(status.reason()).contains(AccountStatus.Reason.BELOW_RESERVE);
        assertThat(tenant.vm().frozen).isTrue();
    }

    @Test
    void filesOutlastAnOutageButNotThirtyDaysUnfunded() {
        Tenant tenant = host.tenant("tenant").open(5, true).wanting(2);
        host.run(6);
        host.crashFor(Duration.ofDays(60));
        host.pass(Duration.ofDays(29));
        host.tick();
        assertThat(host.hypervisor.disks).hasSize(1);

        host.pass(Duration.ofDays(1));
        host.tick();
        host.settle();
        assertThat(host.hypervisor.disks).isEmpty();
        assertThat(tenant.client().accounts()).isEmpty();
        assertThat(host.bank.released()).isEqualTo(Credits.of(20));
    }
}
