package tycoon.dashboard;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import tycoon.agent.Lookout;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;

/** The user's accounts on one host, with their histories and events. Safe for any thread. */
final class Tenancy {
    private static final int EVENTS_KEPT = 200;

    final Name host;
    final Feed<List<AccountStatus>> accounts;
    final Feed<List<Event>> events;

    private final Lookout lookout;
    private final Clock clock;
    private final Map<Name, UseHistory> histories = new ConcurrentHashMap<>();
    private volatile List<Event> heard = List.of();

    Tenancy(Name host, Duration every, Lookout lookout, Clock clock) {
        this.host = host;
        this.lookout = lookout;
        this.clock = clock;
        this.accounts = new Feed<>(every, this::askAccounts);
        this.events = new Feed<>(Duration.ofSeconds(2), this::askEvents);
    }

    UseHistory history(Name account) {
        return histories.getOrDefault(account, new UseHistory());
    }

    private List<AccountStatus> askAccounts() {
        List<AccountStatus> all = lookout.accounts(host);
        histories.keySet().retainAll(all.stream().map(AccountStatus::account).toList());
        all.forEach(account -> histories
                .computeIfAbsent(account.account(), first -> new UseHistory())
                .add(clock.instant(), account));
        return all;
    }

    private List<Event> askEvents() {
        List<Event> page;
        do {
            page = lookout.events(
                    host, heard.isEmpty() ? 0 : heard.get(heard.size() - 1).number());
            heard = Stream.concat(heard.stream(), page.stream())
                    .skip(Math.max(0, heard.size() + page.size() - EVENTS_KEPT))
                    .toList();
        } while (page.size() == Limits.MAX_ITEMS);
        return heard;
    }
}
