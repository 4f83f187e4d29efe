package tycoon.agent;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.market.BestResponse;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Following;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.sls.Advertisement;

/**
 * A budget that follows prices until its time is over. Its owner calls {@link #rebalance} after each {@link #pause}, and
 * {@link #finish} at the end, all from one thread. If the owner dies, the bids run on until their credits are spent.
 */
public final class Campaign {
    /** Credits that went unspent raise the rate, but to no more than this many times the first. */
    private static final double MAX_CATCH_UP = 2;

    /** A balance is topped up when it would last less than this many periods. */
    private static final int LEAD_PERIODS = 3;

    /** A host that does not answer is left alone for this many periods. */
    private static final int REST_PERIODS = 6;

    /** The money is gone when under this part of the budget is left. */
    private static final double GONE = 1e-6;

    record Terms(Credits budget, Duration over, Instant deadline, Duration period) {}

    /**
     * A CPU bid that has changed.
     *
     * @param credits what the bank was asked for, which is nothing if a change of interval did it
     */
    public record Change(Name host, Rate from, Rate to, Credits credits) {}

    private final Bidding.Parts parts;
    private final Hosts directory;
    private final Preferences preferences;
    private final Terms terms;
    private final Clock clock;
    private final Map<Name, Deposit> deposits = new TreeMap<>();
    private final Map<Name, Instant> restsUntil = new HashMap<>();
    private final Map<Name, Problem> told = new HashMap<>();
    private final WorkMeter work = new WorkMeter();
    private List<Advertisement> live;
    private Credits purse;
    private Instant lastRound;
    private boolean spent;

    Campaign(Bidding.Parts parts, Hosts directory, Preferences preferences, Terms terms, List<Prospect> seen) {
        this.live = seen.stream().map(Prospect::advertisement).toList();
        this.parts = parts;
        this.directory = directory;
        this.preferences = preferences;
        this.terms = terms;
        this.clock = parts.caller().clock();
        this.purse = terms.budget();
        this.lastRound = clock.instant();
    }

    /** Each payment provides for half of the time left, so the bank is asked seldom and the rest can still go anywhere. */
    static Moves.Horizon horizon(Duration left, Duration period) {
        double seconds = Bidding.seconds(left);
        double lead = LEAD_PERIODS * Bidding.seconds(period);
        return new Moves.Horizon(Math.min(seconds, lead), seconds > 2 * lead ? seconds / 2 : seconds);
    }

    /** Whether the time or the money is gone. */
    public boolean isOver() {
        return spent || !clock.instant().isBefore(terms.deadline());
    }

    /** How long to wait before the next round. */
    public Duration pause() {
        return Collections.min(
                List.of(Following.pause(terms.period(), parts.caller().random()), timeLeft()));
    }

    private Duration timeLeft() {
        return Collections.max(List.of(Duration.ZERO, Duration.between(clock.instant(), terms.deadline())));
    }

    /**
     * Moves the bids towards the best response. A service that fails is noted, and the round goes on without it.
     *
     * @param workTotals the running total of the work done on each host, in any one unit; empty if none is measured
     */
    public List<Change> rebalance(Map<Name, Double> workTotals) {
        Duration left = timeLeft();
        if (left.compareTo(Bid.MIN_INTERVAL) < 0) {
            return List.of();
        }
        parts.recovery().run(party -> false);
        Scout.Choice choice = new Scout(parts.hosts(), preferences)
                .choose(awake(), prospects -> next(prospects, Bidding.seconds(left)), this::rest);
        measure(choice.prospects(), workTotals);
        Moves moves = new Moves(choice, deposits, preferences, horizon(left, terms.period()));
        if (moves.lacking() > purse.toDecimal().doubleValue()) {
            reclaim(choice);
        }
        List<Fate> fates = parts.hastyPayments()
                .spreadMore(
                        new Order.Spread(
                                preferences.account(),
                                purse,
                                left,
                                preferences.hosts().toString()),
                        Bidding.legs(
                                moves.payments(purse, List.of(parts.loginKey().get())), parts.caller()),
                        fate -> {},
                        Function.identity());
        record(choice.prospects(), fates);
        fates.forEach(this::tellIfFailed);
        Bidding.stateMinimum(parts, preferences, fates);
        spent = isSpent(choice.prospects());
        return changes(choice.prospects(), fates, repace(moves.repacings(paid(fates))));
    }

    private List<Advertisement> awake() {
        try {
            live = directory.live().stream().map(LiveHost::advertisement).toList();
        } catch (Failure e) {
            parts.notices()
                    .accept("Going on with the hosts last seen: " + e.problem().cause() + ".");
        }
        Instant now = clock.instant();
        restsUntil.values().removeIf(now::isAfter);
        return live.stream()
                .filter(host -> !restsUntil.containsKey(host.host()))
                .toList();
    }

    private void rest(Name host, Problem problem) {
        if (restsUntil.putIfAbsent(host, clock.instant().plus(terms.period().multipliedBy(REST_PERIODS))) == null
                && !problem.equals(told.put(host, problem))) {
            parts.notices().accept(Bidding.leftOut(host, problem));
        }
    }

    private double[] next(List<Prospect> prospects, double seconds) {
        double credits = preferences.cpuPart() * purse.toDecimal().doubleValue()
                + prospects.stream().mapToDouble(this::left).sum();
        double first =
                preferences.cpuPart() * Rate.of(terms.budget(), terms.over()).toDouble();
        return Following.next(
                prospects.stream().map(host -> seller(host, seconds)).toList(),
                prospects.stream().mapToDouble(this::standing).toArray(),
                Math.min(credits / seconds, MAX_CATCH_UP * first),
                preferences.restraint());
    }

    private BestResponse.Seller seller(Prospect host, double seconds) {
        boolean entered = deposits.containsKey(host.host());
        double overhead = Stream.of(Resource.MEMORY, Resource.DISK)
                .mapToDouble(resource ->
                        Math.max(0, host.least(resource) - (entered ? host.balance(resource) / seconds : 0)))
                .sum();
        // An account that was paid for and is not there is on its way, or its owner has deleted it.
        return host.seller(entered && host.account().isEmpty() ? 0 : work.factor(host.host()), overhead);
    }

    private double standing(Prospect host) {
        return deposits.containsKey(host.host()) ? Moves.standing(host) : 0;
    }

    private double left(Prospect host) {
        Deposit deposit = deposits.get(host.host());
        return deposit == null ? 0 : deposit.left(host, Resource.CPU);
    }

    private boolean isSpent(List<Prospect> prospects) {
        List<Prospect> entered = prospects.stream()
                .filter(host -> deposits.containsKey(host.host()))
                .toList();
        double atHosts = entered.stream()
                .mapToDouble(host -> requireNonNull(deposits.get(host.host())).promised(host, Resource.CPU))
                .sum();
        return entered.size() == deposits.size()
                && purse.toDecimal().doubleValue() + atHosts
                        < GONE * terms.budget().toDecimal().doubleValue();
    }

    private void measure(List<Prospect> prospects, Map<Name, Double> workTotals) {
        Instant now = clock.instant();
        double seconds = Math.max(0, Bidding.seconds(Duration.between(lastRound, now)));
        prospects.forEach(host -> work.stood(host, standing(host), seconds));
        work.report(workTotals);
        lastRound = now;
    }

    /** Takes back what lies on hosts that have lost their bids. The bank, not the host, is believed on what returned. */
    private void reclaim(Scout.Choice choice) {
        List<Name> abandoned = IntStream.range(0, choice.bids().size())
                .filter(index -> choice.bids().get(index) == 0)
                .mapToObj(choice.prospects()::get)
                .filter(host -> left(host) > 0
                        && requireNonNull(deposits.get(host.host())).earlier().isEmpty())
                .map(Prospect::host)
                .toList();
        if (abandoned.isEmpty()) {
            return;
        }
        double ours = choice.prospects().stream()
                .filter(host -> abandoned.contains(host.host()))
                .mapToDouble(this::left)
                .sum();
        try {
            Credits before = parts.bank().balance().available();
            parts.hosts().each(abandoned, this::withdraw).stream()
                    .filter(HostResult.Done.class::isInstance)
                    .forEach(result -> deposits.remove(result.host()));
            Credits returned = parts.bank().balance().available().minus(before);
            purse = purse.plus(new Credits(Math.max(0, Math.min(returned.nanos(), (long) (ours * 1e9)))));
        } catch (Failure e) {
            parts.notices()
                    .accept("Cannot move credits between hosts: " + e.problem().cause() + ".");
        }
    }

    /** Books some payments. What a host refused returns to the user and not to the purse, since only the host says so. */
    void record(List<Prospect> prospects, List<Fate> fates) {
        Map<Name, Optional<AccountStatus>> before =
                prospects.stream().collect(Collectors.toMap(Prospect::host, Prospect::account));
        for (Fate fate : fates) {
            Name host = fate.payee();
            boolean undone = fate instanceof Fate.Undone;
            if (!undone) {
                Deposit deposit =
                        deposits.getOrDefault(host, Deposit.into(before.getOrDefault(host, Optional.empty())));
                deposits.put(
                        host, deposit.plus(fate.leg().errand().orElseThrow().order()));
            } else if (fate.leg().receipt().isPresent()) {
                restsUntil.put(host, terms.deadline());
            }
            if (!undone || fate.leg().receipt().isPresent()) {
                purse = purse.minus(fate.leg().payment().amount());
            }
        }
    }

    private void tellIfFailed(Fate fate) {
        try {
            fate.requirePaid();
        } catch (Failure e) {
            if (!e.problem().equals(told.put(fate.payee(), e.problem()))) {
                parts.notices()
                        .accept("Cannot fund " + fate.payee() + ": "
                                + e.problem().cause() + ".");
            }
        }
    }

    private static List<Moves.Payment> paid(List<Fate> fates) {
        return fates.stream()
                .filter(Fate.Paid.class::isInstance)
                .map(fate -> new Moves.Payment(
                        fate.payee(), fate.leg().errand().orElseThrow().order()))
                .toList();
    }

    /** Returns the CPU bids that were changed. */
    private Map<Name, Rate> repace(List<Moves.Repacing> repacings) {
        Map<Name, List<Moves.Repacing>> byHost = repacings.stream()
                .filter(repacing -> deposits.containsKey(repacing.host()))
                .collect(Collectors.groupingBy(Moves.Repacing::host));
        Map<Name, Rate> bids = new ConcurrentHashMap<>();
        List<HostResult<Name>> results = parts.hosts().each(List.copyOf(byHost.keySet()), host -> {
            for (Moves.Repacing repacing : requireNonNull(byHost.get(host))) {
                AccountStatus status = setInterval(host, repacing.resource(), repacing.interval(), true);
                if (repacing.resource() == Resource.CPU) {
                    bids.put(host, status.cpu().bid());
                }
            }
            return host;
        });
        for (HostResult<Name> result : results) {
            if (result instanceof HostResult.Failed<Name> failed) {
                rest(failed.host(), failed.problem());
            }
        }
        return bids;
    }

    private AccountStatus setInterval(Name host, Resource resource, Duration interval, boolean steady) {
        HostApi.Pace pace = new HostApi.Pace(resource, interval, Optional.of(steady), clock.instant());
        return parts.hosts().call(host, client -> client.setInterval(preferences.account(), pace));
    }

    private static List<Change> changes(List<Prospect> prospects, List<Fate> fates, Map<Name, Rate> repaced) {
        Map<Name, Rate> bids = new HashMap<>(repaced);
        Map<Name, Credits> paid = new HashMap<>();
        for (Fate fate : fates) {
            if (fate instanceof Fate.Paid done) {
                bids.putIfAbsent(
                        fate.payee(), done.account().orElseThrow().cpu().bid());
                paid.merge(fate.payee(), fate.leg().payment().amount(), Credits::plus);
            }
        }
        return prospects.stream()
                .filter(host -> bids.containsKey(host.host()))
                .map(host -> new Change(
                        host.host(),
                        host.position(Resource.CPU)
                                .map(AccountStatus.Position::bid)
                                .orElse(Rate.ZERO),
                        requireNonNull(bids.get(host.host())),
                        paid.getOrDefault(host.host(), Credits.ZERO)))
                .toList();
    }

    /**
     * Ends the bids, and returns what came back from each host. An account that held credits before the campaign keeps
     * all that it has, and goes back to its earlier interval.
     */
    public List<HostResult<HostApi.Refund>> finish() {
        parts.recovery().run(deposits::containsKey);
        List<HostResult<HostApi.Refund>> results = parts.hosts().each(List.copyOf(deposits.keySet()), this::withdraw);
        parts.recovery().forgetPaid(preferences.account(), deposits.keySet());
        return results.stream()
                .filter(result -> !(result instanceof HostResult.Failed<?> failed
                        && failed.problem().code() == ErrorCode.NO_ACCOUNT))
                .toList();
    }

    private HostApi.Refund withdraw(Name host) {
        Optional<AccountStatus.Position> earlier =
                requireNonNull(deposits.get(host)).earlier();
        if (earlier.isEmpty()) {
            return directory.call(host, client -> client.refund(preferences.account()));
        }
        Duration interval = Collections.max(
                List.of(Bid.MIN_INTERVAL, Collections.min(List.of(earlier.get().interval(), Bid.MAX_INTERVAL))));
        setInterval(host, Resource.CPU, interval, earlier.get().steady());
        return new HostApi.Refund(Credits.ZERO, true);
    }
}
