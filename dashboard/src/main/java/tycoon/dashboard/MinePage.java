package tycoon.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;
import tycoon.protocol.host.HostApi;

/** The user's credits and VMs, and what can be done to a bid. */
record MinePage(Observatory observatory) {
    private static final int POINTS = 300;
    private static final int EVENTS = 20;

    record Vm(Name host, Name account) {}

    record Look(Vm vm, Resource resource, Duration span) {
        Look {
            if (span.toSeconds() < POINTS || span.compareTo(UseHistory.KEPT) > 0) {
                throw new IllegalArgumentException("a history spans from 5 minutes to an hour");
            }
        }
    }

    record Past(Instant now, Duration step, List<UseHistory.Point> points, Reading<List<Event>> events, String ssh) {}

    record Rebid(Vm vm, Resource resource, Duration interval) {
        Rebid {
            Bid.requireInterval(interval);
        }
    }

    /** The interval is as the user typed it. */
    record Funding(Vm vm, Resource resource, Credits credits, String interval) {
        Funding {
            credits.requirePayable();
            Bid.requireInterval(Durations.parse(interval));
        }
    }

    void addTo(Calls calls) {
        calls.add("mine", () -> observatory.mine(Feed.GLANCE))
                .add("vm", Look.class, this::past)
                .add("bid", Rebid.class, this::bid)
                .add("fund", Funding.class, this::fund)
                .add("refund", Vm.class, this::refund);
    }

    private Past past(Look look) {
        Vm vm = look.vm();
        Tenancy tenancy = observatory.on(vm.host());
        Instant now = observatory.clock.instant();
        Duration step = look.span().dividedBy(POINTS);
        return new Past(
                now,
                step,
                tenancy.history(vm.account()).since(look.resource(), now.minus(look.span()), step),
                tenancy.events
                        .read(Feed.GLANCE)
                        .map(events -> events.stream()
                                .filter(event -> event.account().equals(vm.account()))
                                .sorted(Comparator.comparingLong(Event::number).reversed())
                                .limit(EVENTS)
                                .toList()),
                "tycoon ssh " + vm.host()
                        + (vm.account().equals(Name.DEFAULT_ACCOUNT) ? "" : " --account " + vm.account()));
    }

    private AccountStatus bid(Rebid bid) {
        return on(
                bid.vm(),
                host -> observatory.agent.setInterval(
                        host, bid.vm().account(), bid.resource(), bid.interval(), Optional.empty()));
    }

    private AccountStatus fund(Funding funding) {
        return on(
                funding.vm(),
                host -> observatory.agent.fund(
                        host,
                        funding.vm().account(),
                        funding.resource(),
                        funding.credits(),
                        Durations.parse(funding.interval()),
                        Optional.empty()));
    }

    private HostApi.Refund refund(Vm vm) {
        return on(vm, host -> observatory.agent.refund(host, vm.account()));
    }

    private <A> A on(Vm vm, Function<HostSet, List<HostResult<A>>> action) {
        return observatory.act(() -> action.apply(HostSet.of(vm.host())).get(0).get());
    }
}
