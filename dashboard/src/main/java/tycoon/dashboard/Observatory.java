package tycoon.dashboard;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import tycoon.agent.Agent;
import tycoon.agent.HostSet;
import tycoon.agent.Jobs;
import tycoon.agent.LiveHost;
import tycoon.agent.Lookout;
import tycoon.cli.BrokerOption;
import tycoon.cli.Context;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.host.AccountStatus;

/** The sources that the dashboard and {@code top} share. Safe for any thread. */
final class Observatory implements AutoCloseable {
    static final Duration BEAT = Duration.ofSeconds(1);

    private static final int MOST_JOBS = 100;

    /** Someone with accounts on more hosts than this hears from each less often. */
    private static final int HOSTS_A_BEAT = 50;

    /** What the user has on one host. */
    record Holding(Name host, Reading<List<AccountStatus>> accounts) {}

    /** The user's money, VMs and jobs. */
    record Mine(Reading<BankApi.Balance> balance, Outlay outlay, List<Holding> hosts, Reading<List<JobStatus>> jobs) {}

    final Agent agent;
    final Jobs broker;
    final Clock clock;
    final Feed<List<LiveHost>> hosts;
    final Feed<List<JobStatus>> jobs;

    private final Feed<BankApi.Balance> balance;
    private final Feed<List<Name>> known;
    private final Lookout lookout;
    private final Map<Name, Tenancy> tenancies = new ConcurrentSkipListMap<>();
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2, Feed::daemon);

    /** Notices are dropped: what goes wrong shows in the readings, and what is recovered in the balances. */
    Observatory(Context context, BrokerOption option) {
        this.agent = Agent.open(context.home(), context.transport(), context.clock(), context.random(), notice -> {});
        this.broker = option.jobs(notice -> {});
        this.clock = context.clock();
        this.lookout = agent.lookout();
        this.hosts = new Feed<>(Duration.ofSeconds(5), agent::hosts);
        this.jobs = new Feed<>(Duration.ofSeconds(2), () -> broker.list(MOST_JOBS, false));
        this.balance = new Feed<>(Duration.ofSeconds(3), agent::balance);
        this.known = new Feed<>(Duration.ofSeconds(2), lookout::tenancies);
    }

    /** Asks every host once, to find the accounts that this profile has not seen. */
    void survey() {
        try {
            agent.status(new HostSet.All(), Optional.empty());
        } catch (Failure shownByTheFeeds) {
            // The accounts that the profile knows of are still found.
        }
        known.expire();
    }

    /** Keeps up the VMs' histories from now on, whether or not anyone looks. */
    void record() {
        timer.execute(this::survey);
        ScheduledFuture<?> unused =
                timer.scheduleWithFixedDelay(() -> pokeHosts(Feed.GLANCE), 0, BEAT.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void pokeHosts(Duration patience) {
        known.read(patience).value().ifPresent(names -> {
            tenancies.keySet().retainAll(Set.copyOf(names));
            Duration every = BEAT.multipliedBy(1L + names.size() / HOSTS_A_BEAT);
            names.forEach(name -> tenancies
                    .computeIfAbsent(name, host -> new Tenancy(host, every, lookout, clock))
                    .accounts
                    .poke());
        });
    }

    Mine mine(Duration patience) {
        balance.poke();
        jobs.poke();
        pokeHosts(patience);
        List<Holding> holdings = tenancies.values().stream()
                .map(tenancy -> new Holding(tenancy.host, tenancy.accounts.read(patience)))
                .toList();
        Reading<BankApi.Balance> money = balance.read(patience);
        Reading<List<JobStatus>> work = jobs.read(patience);
        return new Mine(
                money,
                Outlay.of(
                        money.value().map(BankApi.Balance::available).orElse(Credits.ZERO),
                        holdings.stream()
                                .flatMap(holding -> holding.accounts().value().orElse(List.of()).stream())
                                .toList(),
                        work.value().orElse(List.of())),
                holdings,
                work);
    }

    Tenancy on(Name host) {
        return Optional.ofNullable(tenancies.get(host))
                .orElseThrow(() ->
                        new Failure(ErrorCode.NO_ACCOUNT, "you have no account on " + host, "Choose another host."));
    }

    UseHistory history(Name host, Name account) {
        return Optional.ofNullable(tenancies.get(host))
                .map(tenancy -> tenancy.history(account))
                .orElseGet(UseHistory::new);
    }

    /** Does something that moves credits, after which the next reader sees its effect. */
    <A> A act(Supplier<A> action) {
        try {
            return action.get();
        } finally {
            balance.expire();
            jobs.expire();
            tenancies.values().forEach(tenancy -> tenancy.accounts.expire());
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
