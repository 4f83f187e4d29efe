package tycoon.auctioneer;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.HostClient;

/** A user of a test host, with one account. */
record Tenant(TestHost host, String name, HostClient client) {
    static RequestId newId() {
        return RequestId.random(FakeBank.RANDOM);
    }

    Receipt hold(Credits amount) {
        return host.bank.receipt(Entry.Kind.HOLD, name, TestHost.NAME.text(), amount);
    }

    /** Ten credits for each resource. */
    HostApi.NewAccount opening(Name account, long seconds, boolean steady) {
        Credits ten = Credits.of(10);
        HostApi.OpeningBids bids = new HostApi.OpeningBids(ten, ten, ten, Duration.ofSeconds(seconds), steady);
        return new HostApi.NewAccount(account, hold(bids.total()), bids, List.of(TestHost.LOGIN_KEY));
    }

    Tenant open(long seconds, boolean steady) {
        client.create(newId(), opening(Name.DEFAULT_ACCOUNT, seconds, steady));
        return this;
    }

    FakeHypervisor.Vm vm() {
        return host.hypervisor.up.get(host.book()
                .find(new Name(name), Name.DEFAULT_ACCOUNT)
                .orElseThrow()
                .vm());
    }

    Tenant wanting(double cores) {
        vm().wantedCores = cores;
        return this;
    }

    HostApi.Pace pace(long seconds) {
        return new HostApi.Pace(Resource.CPU, Duration.ofSeconds(seconds), Optional.empty(), host.clock.instant());
    }

    AccountStatus fund(Receipt receipt, long seconds) {
        return client.fund(newId(), new HostApi.Funding(Name.DEFAULT_ACCOUNT, receipt, pace(seconds)));
    }

    AccountStatus setInterval(long seconds) {
        return client.setInterval(Name.DEFAULT_ACCOUNT, pace(seconds));
    }

    AccountStatus setInterval(Resource resource, long seconds) {
        return client.setInterval(
                Name.DEFAULT_ACCOUNT,
                new HostApi.Pace(resource, Duration.ofSeconds(seconds), Optional.empty(), host.clock.instant()));
    }

    HostApi.Refund refund() {
        return client.refund(Name.DEFAULT_ACCOUNT);
    }

    AccountStatus status() {
        return client.accounts().get(0);
    }

    double spent() {
        return status().cpu().spent().toDecimal().doubleValue();
    }

    List<Event.Kind> events() {
        return client.events(0, 100).stream().map(Event::kind).toList();
    }
}
