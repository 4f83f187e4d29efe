package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tycoon.agent.FakeMarket.outcomes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.host.HostApi;
import tycoon.security.SigningKey;
import tycoon.security.SshKey;

class AccountsTest {
    private FakeMarket market;

    @BeforeEach
    void join(@TempDir Path home) {
        market = new FakeMarket(home, 3);
    }

    @Test
    void oneHoldRequestPaysForEveryHost() {
        assertThat(outcomes(market.create("all"))).containsExactly("host0 done", "host1 done", "host2 done");
        assertThat(market.requests)
                .filteredOn(request -> request.startsWith("bank"))
                .containsExactly("bank /v1/holds/create");
        assertThat(market.bank.held()).isEqualTo(Credits.of(9));
        assertThat(market.home.resolve("journal")).isEmptyDirectory();
    }

    @Test
    void hostsAreAskedInParallel() {
        CyclicBarrier allAtOnce = new CyclicBarrier(3);
        market.intercept(HostApi.CREATE, () -> {
            try {
                allAtOnce.await(60, TimeUnit.SECONDS);
            } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
                throw new AssertionError(e);
            }
        });
        assertThat(outcomes(market.create("host[0-2]"))).allMatch(outcome -> outcome.endsWith("done"));
    }

    @Test
    void aHostThatIsUnknownOrDownOrHasTheAccountIsNotPaid() {
        market.create("host0");
        market.down.add(market.host(1).name);
        assertThat(outcomes(market.create("host0,host1,nowhere,host2")))
                .containsExactly("host0 ALREADY_EXISTS", "host1 UNREACHABLE", "nowhere NOT_FOUND", "host2 done");
        assertThat(market.bank.entries)
                .extracting(entry -> entry.payee().text())
                .containsExactly("host0", "host2");
    }

    @Test
    void fundingAMissingAccountNeverReachesTheBank() {
        assertThat(outcomes(market.fund("host0", 5))).containsExactly("host0 NO_ACCOUNT");
        assertThatThrownBy(() -> market.fund("all", 5)).hasMessageContaining("no account named default on any host");
        assertThat(market.bank.entries).isEmpty();
    }

    @Test
    void allMeansTheHostsWhereThereIsAnAccount() {
        assertThat(market.status("all")).isEmpty();
        market.create("host1");
        assertThat(outcomes(market.fund("all", 5))).containsExactly("host1 done");
        assertThat(outcomes(market.status("all"))).containsExactly("host1 done");
        assertThat(market.agent().refund(new HostSet.All(), Name.DEFAULT_ACCOUNT))
                .singleElement()
                .extracting(result -> result.get().returned())
                .isEqualTo(Credits.of(8));
    }

    @Test
    void anOverdraftFailsOnEveryHostAndLeavesNothingOpen() {
        market.create("host0,host1");
        assertThat(outcomes(market.fund("all", 50)))
                .containsExactly("host0 INSUFFICIENT_FUNDS", "host1 INSUFFICIENT_FUNDS");
        assertThat(market.home.resolve("journal")).isEmptyDirectory();
    }

    @Test
    void aHostThatRefusesGivesTheHoldBack() {
        market.host(0).refusesMoney = true;
        assertThatThrownBy(market.create("host0").get(0)::get)
                .hasMessage("the host is full. Try another. Your credits were returned.");
        assertThat(market.agent().balance()).isEqualTo(new BankApi.Balance(Credits.of(100), Credits.ZERO));
    }

    @Test
    void aCommandForOneKnownHostIsOneRequestAndNeedsNoOtherService() {
        market.create("host0");
        market.mend();
        market.down.addAll(List.of(Name.BANK, FakeMarket.SLS));
        assertThat(outcomes(market.status("host0"))).containsExactly("host0 done");
        market.agent()
                .setInterval(
                        HostSet.parse("host0"),
                        Name.DEFAULT_ACCOUNT,
                        Resource.CPU,
                        Duration.ofHours(2),
                        Optional.empty());
        assertThat(market.requests).containsExactly("host0 /v1/accounts/list", "host0 /v1/accounts/set-interval");
    }

    @Test
    void hostsAreFoundWhileTheBankIsDown() {
        market.down.add(Name.BANK);
        assertThat(market.agent().hosts()).hasSize(3);
    }

    @Test
    void withoutAnSlsAllFallsBackOnTheUsersOwnHosts() {
        market.create("host2");
        market.down.add(FakeMarket.SLS);
        assertThat(outcomes(market.status("all"))).containsExactly("host2 done");
        assertThat(market.notices).singleElement().asString().contains("cannot reach sls");
        assertThat(outcomes(market.status("host0"))).containsExactly("host0 UNREACHABLE");
    }

    @Test
    void aDeadHostIsReportedOnlyWhileTheUserHasAnAccountThere() {
        market.create("host0,host1");
        market.agent().deleteAccount(HostSet.parse("host1"), Name.DEFAULT_ACCOUNT);
        for (FakeHost host : market.hosts.values()) {
            host.listed = false;
            market.down.add(host.name);
        }
        assertThat(outcomes(market.status("all"))).containsExactly("host0 UNREACHABLE");
    }

    @Test
    void aHostThatHasMovedIsFoundAgainAndRemembered() {
        market.create("host0");
        market.host(0).port++;
        assertThat(outcomes(market.status("host0"))).containsExactly("host0 done");
        market.mend();
        market.status("host0");
        assertThat(market.requests).hasSize(1);
    }

    @Test
    void aDamagedCacheEntryIsLookedUpAgain() throws IOException {
        market.create("host0");
        Files.writeString(market.home.resolve("hosts/host0.json"), "{");
        assertThat(outcomes(market.status("host0"))).containsExactly("host0 done");
    }

    @Test
    void aListingThatTheCertifiedHostDidNotSignIsIgnored() {
        market.host(1).key = SigningKey.ed25519(new SecureRandom());
        market.host(2).certificate = new FakeBank()
                .certify(market.host(2).name, Role.HOST, market.host(2).key.verifyingKey());
        assertThat(market.agent().hosts()).extracting(LiveHost::name).containsExactly(market.host(0).name);
        assertThat(market.notices).hasSize(2).allMatch(notice -> notice.contains("signature"));
    }

    @Test
    void moreHostsThanFitInOnePageOrOneHoldRequestAreAllServed(@TempDir Path home) {
        FakeMarket large = new FakeMarket(home, Limits.MAX_ITEMS + 1);
        large.bank.available = Credits.of(3003);
        assertThat(outcomes(large.create("all"))).hasSize(1001).allMatch(outcome -> outcome.endsWith("done"));
        assertThat(large.bank.available).isEqualTo(Credits.ZERO);
    }

    @Test
    void everyVmGetsTheSameLoginKeyAndAnyOthersAskedFor() {
        market.create("host0");
        SshKey other = SshKey.generate(new SecureRandom()).publicKey();
        Credits one = Credits.of(1);
        market.agent()
                .createAccount(
                        HostSet.parse("host1"),
                        new Name("second"),
                        new HostApi.OpeningBids(one, one, one, Duration.ofHours(1), true),
                        List.of(other));
        assertThat(market.host(1).loginKeys)
                .containsExactly(market.host(0).loginKeys.get(0), other);
    }
}
