package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.sls.Advertisement;
import tycoon.virt.VmId;

class LifeTest extends HostFixture {
    private static final Name DEFAULT = Name.DEFAULT_ACCOUNT;

    @Test
    void aStoppedVmStaysStoppedKeepsItsDiskAndPaysOnlyForThat() {
        Tenant tenant = host.tenant("tenant").open(1000, true).wanting(2);
        tenant.vm().diskBytes = TestHost.GIB;
        assertThat(tenant.client().stop(DEFAULT).state()).isEqualTo(AccountStatus.State.STOPPED);
        host.crashFor(Duration.ZERO);
        host.run(8);

        assertThat(host.hypervisor.up).isEmpty();
        assertThat(tenant.spent()).isZero();
        assertThat(tenant.status().disk().spent()).isEqualTo(Credits.parse("0.01"));
        assertThat(tenant.client().start(DEFAULT).state()).isEqualTo(AccountStatus.State.RUNNING);
    }

    @Test
    void aVmWithoutCreditDoesNotStart() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        tenant.client().stop(DEFAULT);
        tenant.refund();

        assertThat(TestHost.refusalOf(() -> tenant.client().start(DEFAULT)).cause())
                .contains("cannot start because it has no cpu credit");
        assertThat(tenant.status().state()).isEqualTo(AccountStatus.State.STOPPED);
    }

    @Test
    void aResetMakesANewDiskFromAnOfferedImageAndKeepsTheBids() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        assertThat(TestHost.refusalOf(() -> tenant.client().reset(DEFAULT, Optional.of(new Name("arch"))))
                        .remedy())
                .isEqualTo("It offers: cloud, debian.");

        AccountStatus status = tenant.client().reset(DEFAULT, Optional.of(new Name("debian")));
        assertThat(status.state()).isEqualTo(AccountStatus.State.RUNNING);
        assertThat(status.cpu().balance()).isEqualTo(Credits.of(10));
        assertThat(tenant.vm().spec.image()).contains(Path.of("debian.tar"));
        assertThat(tenant.events()).containsExactly(Event.Kind.CREATED, Event.Kind.RESET, Event.Kind.RESTARTED);
    }

    @Test
    void aNewAccountNeverGetsADiskThatTheDatabaseHasForgotten() {
        host.hypervisor.disks.add(new VmId(7));

        assertThat(host.tenant("tenant").open(1000, true).vm().spec.id()).isEqualTo(new VmId(8));
    }

    @Test
    void drainingWarnsRefusesRefundsAndKeepsFilesUntilItIsUndone() {
        Tenant tenant = host.tenant("tenant").open(1000, true).wanting(2);
        HostApi.Drain drain = new HostApi.Drain(Optional.of(Duration.ofSeconds(10)));
        assertThat(TestHost.refusalOf(() -> tenant.client().drain(drain)).code())
                .isEqualTo(ErrorCode.FORBIDDEN);
        HostClient admin = host.member("admin", Role.ADMIN).client();
        assertThat(admin.drain(drain).accounts()).isEqualTo(1);
        host.crashFor(Duration.ZERO);

        assertThat(tenant.status().notices()).singleElement().asString().contains("being drained", "00:00:10");
        assertThat(TestHost.refusalOf(() -> host.tenant("late").open(1000, true))
                        .cause())
                .contains("draining");
        host.run(12);
        host.settle();
        assertThat(host.bank.released()).isEqualTo(Credits.parse("29.9"));
        assertThat(tenant.status().reason()).contains(AccountStatus.Reason.DRAINED);
        assertThat(tenant.status().filesKeptUntil()).isEmpty();

        admin.drain(new HostApi.Drain(Optional.empty()));
        assertThat(tenant.fund(tenant.hold(Credits.of(1)), 100).state()).isEqualTo(AccountStatus.State.RUNNING);
    }

    @Test
    void tenantsMakeWayForTheOwnerWithHysteresisAndPayNothingMeanwhile() {
        Tenant tenant = host.tenant("tenant").open(1000, true).wanting(2);
        load(0.9, 2);
        load(0.4, 5);
        assertThat(tenant.vm().frozen).isFalse();

        load(0.9, 3);
        double spent = tenant.spent();
        load(0.4, 30);
        load(0.1, 9);
        assertThat(tenant.status().reason()).contains(AccountStatus.Reason.OWNER_BUSY);
        assertThat(host.book().conditions().availability()).isEqualTo(Advertisement.Availability.OWNER_BUSY);
        assertThat(tenant.spent()).isEqualTo(spent);

        load(0.1, 1);
        assertThat(tenant.vm().frozen).isFalse();
    }

    private void load(double cores, int seconds) {
        host.hypervisor.outsideCores = cores;
        host.run(seconds);
    }

    @Test
    void aSchedulerThatFavoursOneTenantIsCorrectedFor() {
        List<Tenant> tenants = Stream.of(6000, 4000, 3000)
                .map(seconds -> host.tenant("t" + seconds).open(seconds, true).wanting(1))
                .toList();
        tenants.get(0).vm().favour = 1.5;
        host.run(30);

        assertThat(tenants.get(0).status().cpuTime().toMillis() / 60_000.0).isCloseTo(2 / 9.0, within(0.005));
        assertThat(tenants.get(2).status().cpuTime().toMillis() / 60_000.0).isCloseTo(4 / 9.0, within(0.005));
    }

    @Test
    void aLeasedAccountLastsWhileItIsRenewedAndThroughAnOutageAndIsThenRefunded() {
        Tenant tenant = host.tenant("tenant");
        HostApi.NewAccount plain = tenant.opening(DEFAULT, 1000, true);
        tenant.client()
                .create(
                        Tenant.newId(),
                        new HostApi.NewAccount(
                                DEFAULT,
                                plain.receipt(),
                                plain.bids(),
                                plain.loginKeys(),
                                Optional.empty(),
                                Optional.empty(),
                                Optional.of(Duration.ofSeconds(5)),
                                Optional.empty(),
                                Optional.empty()));
        for (int renewal = 0; renewal < 3; renewal++) {
            host.run(4);
            tenant.client().renew(DEFAULT);
        }
        host.crashFor(Duration.ofMinutes(1));
        host.run(6);
        assertThat(tenant.client().accounts()).hasSize(1);

        host.run(1);
        host.settle();
        assertThat(host.hypervisor.disks).isEmpty();
        assertThat(host.bank.released()).isEqualTo(Credits.of(30));
    }

    @Test
    void lowCreditIsToldOnceForEachFundingAndNeverForARefund() {
        Tenant tenant = host.tenant("tenant").open(20, true).wanting(2);
        host.run(18);
        assertThat(tenant.events()).doesNotContain(Event.Kind.LOW_CREDIT);
        host.run(1);
        tenant.wanting(0);
        host.run(3);
        tenant.fund(tenant.hold(Credits.of(10)), 100);
        tenant.refund();
        host.run(1);

        assertThat(tenant.events()).containsOnlyOnce(Event.Kind.LOW_CREDIT);
    }

    @Test
    void workThatBeginsLateInAPeriodIsOwedNothingForTheTimeBefore() {
        Tenant early = host.tenant("early").open(3000, true).wanting(2);
        Tenant late = host.tenant("late").open(1000, true);
        host.run(2);
        host.pass(Duration.ofMillis(900));
        late.wanting(2);
        host.pass(Duration.ofMillis(100));
        host.tick();
        host.run(1);

        assertThat(early.status().cpu().usage()).isCloseTo(0.25, within(0.01));
    }
}
