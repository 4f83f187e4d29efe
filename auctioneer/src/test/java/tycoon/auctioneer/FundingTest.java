package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.service.Daemons;
import tycoon.virt.HypervisorException;
import tycoon.virt.VmId;

class FundingTest extends HostFixture {
    private static final Credits FIVE = Credits.of(5);

    @Test
    void aReceiptIsCreditedOnceUnderConcurrencyAndAcrossARestart() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        Receipt receipt = tenant.hold(FIVE);
        long credited = IntStream.range(0, 16)
                .parallel()
                .filter(attempt -> catchThrowable(() -> tenant.fund(receipt, 1000)) == null)
                .count();
        host.crashFor(Duration.ofSeconds(1));

        assertThat(credited).isEqualTo(1);
        assertThat(TestHost.refusalOf(() -> tenant.fund(receipt, 1000)).code()).isEqualTo(ErrorCode.RECEIPT_USED);
        assertThat(tenant.status().cpu().balance()).isEqualTo(Credits.of(15));
    }

    @Test
    void aRepeatedRequestGetsItsFirstAnswerAndSucceedsEvenDaysLater() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        RequestId id = Tenant.newId();
        HostApi.Funding funding = new HostApi.Funding(Name.DEFAULT_ACCOUNT, tenant.hold(FIVE), tenant.pace(100));
        AccountStatus first = tenant.client().fund(id, funding);
        host.run(1);
        tenant.setInterval(200);
        assertThat(tenant.client().fund(id, funding)).isEqualTo(first);

        host.pass(Duration.ofDays(9));
        host.settle();
        AccountStatus.Position later = tenant.client().fund(id, funding).cpu();
        assertThat(later.balance()).isEqualTo(Credits.of(15));
        assertThat(later.interval()).isEqualTo(Duration.ofSeconds(200));
    }

    @Test
    void onlyTheSendersOwnHoldForThisHostIsTaken() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        Receipt good = tenant.hold(FIVE);
        List<Receipt> bad = List.of(
                host.bank.receipt(Entry.Kind.TRANSFER, "tenant", "host0", FIVE),
                host.bank.receipt(Entry.Kind.HOLD, "tenant", "host1", FIVE),
                host.bank.receipt(Entry.Kind.HOLD, "other", "host0", FIVE),
                new FakeBank(host.clock).receipt(Entry.Kind.HOLD, "tenant", "host0", FIVE),
                new Receipt(1, tenant.hold(Credits.of(500)).entry(), good.path(), good.block()));

        assertThat(bad).allSatisfy(receipt -> {
            assertThat(TestHost.refusalOf(() -> tenant.fund(receipt, 10)).code())
                    .isEqualTo(ErrorCode.BAD_RECEIPT);
            assertThat(TestHost.refusalOf(() -> tenant.client().returnHold(receipt))
                            .code())
                    .isEqualTo(ErrorCode.BAD_RECEIPT);
        });
        assertThat(tenant.status().cpu().balance()).isEqualTo(Credits.of(10));
    }

    @Test
    void bidsThatExceedTheirHoldOpenNothing() {
        Tenant tenant = host.tenant("tenant");
        HostApi.NewAccount honest = tenant.opening(Name.DEFAULT_ACCOUNT, 1000, true);
        HostApi.NewAccount greedy =
                new HostApi.NewAccount(honest.account(), tenant.hold(FIVE), honest.bids(), honest.loginKeys());

        assertThat(TestHost.refusalOf(() -> tenant.client().create(Tenant.newId(), greedy))
                        .code())
                .isEqualTo(ErrorCode.BAD_RECEIPT);
        assertThat(host.hypervisor.disks).isEmpty();
    }

    @Test
    void aLateBidNeverOverridesANewerOneButItsCreditsCount() {
        Tenant tenant = host.tenant("tenant").open(1000, false);
        HostApi.Pace late = tenant.pace(10);
        host.run(1);
        tenant.setInterval(500);

        assertThat(TestHost.refusalOf(() -> tenant.client().setInterval(Name.DEFAULT_ACCOUNT, late))
                        .code())
                .isEqualTo(ErrorCode.STALE);
        AccountStatus.Position cpu = tenant.client()
                .fund(Tenant.newId(), new HostApi.Funding(Name.DEFAULT_ACCOUNT, tenant.hold(FIVE), late))
                .cpu();
        assertThat(cpu.balance()).isEqualTo(Credits.of(15));
        assertThat(cpu.interval()).isEqualTo(Duration.ofSeconds(500));
    }

    @Test
    void aReturnedHoldIsNeverCreditedAndACreditedOneNeverReturned() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        Receipt unwanted = tenant.hold(FIVE);
        Receipt used = tenant.hold(FIVE);
        tenant.fund(used, 1000);

        assertThat(tenant.client().returnHold(unwanted)).isEqualTo(new HostApi.Refund(FIVE, true));
        assertThat(tenant.client().returnHold(used).returned()).isEqualTo(Credits.ZERO);
        assertThat(TestHost.refusalOf(() -> tenant.fund(unwanted, 10)).code()).isEqualTo(ErrorCode.RECEIPT_USED);
        assertThat(host.bank.released()).isEqualTo(FIVE);
    }

    @Test
    void aRefundWhileTheBankIsDownReachesItLaterEvenAfterACrash() {
        Tenant tenant = host.tenant("tenant").open(1000, true).wanting(2);
        host.run(10);
        host.bank.down = true;
        assertThat(tenant.refund()).isEqualTo(new HostApi.Refund(Credits.parse("29.9"), false));
        assertThat(tenant.vm().frozen).isTrue();
        host.crashFor(Duration.ofSeconds(5));
        host.bank.down = false;

        assertThat(host.settle()).isTrue();
        assertThat(host.bank.earned()).isEqualTo(Credits.parse("0.1"));
        assertThat(host.bank.released()).isEqualTo(Credits.parse("29.9"));
    }

    @Test
    void aVmThatCannotStartCostsNothingAndLeavesNothing() {
        host.hypervisor.beforeStart = () -> {
            throw new HypervisorException("no loop device is free.");
        };
        Tenant tenant = host.tenant("tenant");
        Problem problem = TestHost.refusalOf(() -> tenant.open(1000, true));
        host.run(1);
        host.settle();

        assertThat(problem.code()).isEqualTo(ErrorCode.VM_FAILED);
        assertThat(problem.cause()).endsWith("no loop device is free");
        assertThat(host.bank.released()).isEqualTo(Credits.of(30));
        assertThat(host.hypervisor.disks).isEmpty();
        assertThat(tenant.client().accounts()).isEmpty();
    }

    @Test
    void aSlowBootHoldsUpNobodyAndACrashDuringItLosesNothing() {
        Tenant other = host.tenant("other").open(1000, true);
        Tenant tenant = host.tenant("tenant");
        CompletableFuture<Boolean> booting = new CompletableFuture<>();
        host.hypervisor.beforeStart = () -> {
            booting.complete(true);
            new CompletableFuture<Boolean>().join();
        };
        RequestId id = Tenant.newId();
        HostApi.NewAccount opening = tenant.opening(Name.DEFAULT_ACCOUNT, 1000, true);
        Daemons.named("creator")
                .newThread(() -> tenant.client().create(id, opening))
                .start();
        booting.join();
        assertThat(other.setInterval(10).cpu().interval()).isEqualTo(Duration.ofSeconds(10));
        assertThat(tenant.status().state()).isEqualTo(AccountStatus.State.STARTING);

        host.hypervisor.beforeStart = () -> {};
        host.crashFor(Duration.ofSeconds(1));
        assertThat(tenant.client().create(id, opening).state()).isEqualTo(AccountStatus.State.RUNNING);
        assertThat(tenant.client().accounts()).hasSize(1);
    }

    @Test
    void aDeletedAccountsNameIsFreeAndItsVmsNumberIsNot() {
        Tenant tenant = host.tenant("tenant").open(1000, true);
        assertThat(TestHost.refusalOf(() -> tenant.open(1000, true)).code()).isEqualTo(ErrorCode.ALREADY_EXISTS);
        assertThat(tenant.client().delete(Name.DEFAULT_ACCOUNT)).isEqualTo(new HostApi.Refund(Credits.of(30), true));
        assertThat(host.hypervisor.disks).isEmpty();

        tenant.open(1000, true);
        assertThat(host.hypervisor.disks).containsExactly(new VmId(2));
    }

    @Test
    void accountsAreLimitedAndPrivate() {
        Tenant greedy = host.tenant("greedy").open(1000, true);
        greedy.client().create(Tenant.newId(), greedy.opening(new Name("second"), 1000, true));
        Tenant stranger = host.tenant("stranger");

        assertThat(TestHost.refusalOf(() ->
                                greedy.client().create(Tenant.newId(), greedy.opening(new Name("third"), 1000, true)))
                        .cause())
                .contains("each user 2 accounts");
        assertThat(stranger.client().accounts()).isEmpty();
        assertThat(stranger.events()).isEmpty();
        assertThat(TestHost.refusalOf(stranger::refund).code()).isEqualTo(ErrorCode.NO_ACCOUNT);

        host.tenant("third").open(1000, true);
        host.tenant("fourth").open(1000, true);
        assertThat(TestHost.refusalOf(() -> stranger.open(1000, true)).cause()).contains("is full");
    }
}
