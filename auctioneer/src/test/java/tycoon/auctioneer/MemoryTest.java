package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.host.Event;

class MemoryTest extends HostFixture {
    private static final long MIB = 1L << 20;

    private void awaitLimits() {
        for (int round = 0; round < 20; round++) {
            host.moveLimits();
        }
        host.tick();
    }

    @Test
    void idleMemoryIsLentAndComesBackAfterAWarningAndAGrace() {
        Tenant borrower = host.tenant("borrower").open(3000, true);
        Tenant owner = host.tenant("owner").open(1000, true);
        borrower.vm().wantedBytes = 3500 * MIB;
        awaitLimits();
        assertThat(borrower.vm().memoryBytes).isEqualTo(3500 * MIB);
        assertThat(borrower.status().vm().killAt()).isEmpty();

        owner.vm().wantedBytes = 2500 * MIB;
        awaitLimits();
        assertThat(owner.status().vm().waiting()).isTrue();
        assertThat(borrower.status().vm().killAt())
                .contains(host.clock.instant().plusSeconds(30));
        host.run(29);
        assertThat(borrower.vm().memoryBytes).isEqualTo(3500 * MIB);

        host.run(1);
        awaitLimits();
        assertThat(owner.vm().memoryBytes).isEqualTo(2500 * MIB);
        assertThat(owner.status().vm().kills()).isZero();
        assertThat(borrower.status().vm().kills()).isEqualTo(1);
        assertThat(borrower.status().notices())
                .anyMatch(notice -> notice.contains("(hog") && notice.contains("entitled to 1G"))
                .noneMatch(notice -> notice.contains("\u001b"));
        assertThat(borrower.events()).containsExactly(Event.Kind.CREATED, Event.Kind.MEMORY_WARNING, Event.Kind.KILLED);
    }

    @Test
    void aBorrowerWhoGivesBackOrBidsMoreInTimeIsSpared() {
        Tenant borrower = host.tenant("borrower").open(3000, true);
        Tenant owner = host.tenant("owner").open(1000, true);
        borrower.vm().wantedBytes = 3500 * MIB;
        awaitLimits();
        owner.vm().wantedBytes = 2500 * MIB;
        awaitLimits();
        host.run(20);
        borrower.vm().wantedBytes = 1500 * MIB;
        host.run(40);

        assertThat(borrower.status().vm().kills()).isZero();
        assertThat(borrower.status().vm().killAt()).isEmpty();
        assertThat(owner.vm().memoryBytes).isEqualTo(2500 * MIB);
    }

    @Test
    void aLoneHogIsKilledRatherThanLeftWaitingForEver() {
        Tenant hog = host.tenant("hog").open(1000, true);
        hog.vm().wantedBytes = 5000 * MIB;
        host.run(32);

        assertThat(hog.status().vm().kills()).isEqualTo(1);
    }

    @Test
    void memoryThatNoProcessHoldsComesBackByARestart() {
        Tenant hog = host.tenant("hog").open(1000, true);
        String run = hog.vm().run;
        hog.vm().wantedBytes = 5000 * MIB;
        hog.vm().inTmpfs = true;
        host.run(33);

        assertThat(hog.vm().run).isNotEqualTo(run);
        assertThat(hog.status().notices()).anyMatch(notice -> notice.contains("restarted for memory"));
    }

    @Test
    void theBidThatARefusalNamesHoldsTheMinimum() {
        host.tenant("other").open(1000, true);
        Tenant tenant = host.tenant("tenant").open(1000, true);
        Problem refusal = TestHost.refusalOf(() -> tenant.client().setMinimum(Name.DEFAULT_ACCOUNT, 3 * TestHost.GIB));
        assertThat(refusal.cause()).contains("holds 2G", "takes 111 credits an hour");
        assertThat(refusal.remedy()).endsWith("or 10 over 325s.");

        tenant.setInterval(Resource.MEMORY, 325);
        tenant.client().setMinimum(Name.DEFAULT_ACCOUNT, 3 * TestHost.GIB);
        assertThat(TestHost.refusalOf(() -> tenant.setInterval(Resource.MEMORY, 400))
                        .cause())
                .contains("minimum of 3G");
        assertThat(TestHost.refusalOf(() -> tenant.client().setMinimum(Name.DEFAULT_ACCOUNT, 4 * TestHost.GIB))
                        .cause())
                .contains("no bid can hold");

        host.tenant("third").open(100, true);
        assertThat(tenant.status().notices()).singleElement().asString().contains("Others' bids have risen");
    }

    @Test
    void tenantsTogetherNeverGetTheLastOfTheRealDisk() {
        host.hypervisor.freeDiskBytes = 3 * TestHost.GIB;
        Tenant small = host.tenant("small").open(3000, true);
        Tenant large = host.tenant("large").open(1000, true);

        assertThat(small.vm().diskLimit + large.vm().diskLimit).isBetween(2 * TestHost.GIB - MIB, 2 * TestHost.GIB);
    }
}
