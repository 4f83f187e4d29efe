package tycoon.agent;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tycoon.market.BestResponse;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.host.AccountStatus;
import tycoon.security.SshKey;

/** Spreads a user's money over the hosts where it buys most. */
public final class Bidding {
    /**
     * A host in a plan.
     *
     * @param price what the others spend on its CPU
     * @param rate the bid for its CPU, which may be nothing
     * @param share the part of the CPU that the bid gets if the others go on as they are
     */
    public record Planned(Name host, double weight, Rate price, Rate rate, double share) {}

    /**
     * A bid in force.
     *
     * @param rate the bid for the CPU
     * @param share the part of the CPU that it is entitled to
     * @param credits what went to the host, for CPU, memory and disk together
     */
    public record Placed(Name host, Rate rate, double share, Credits credits) {}

    /** The agent's parts. The hosts and the hasty payments soon give up on an answer, so that no host holds up another. */
    record Parts(
            Caller caller,
            BankClient bank,
            Hosts hosts,
            Payments hastyPayments,
            Recovery recovery,
            Supplier<SshKey> loginKey,
            Consumer<String> notices) {}

    private final Parts parts;
    private final Hosts directory;
    private final Payments payments;
    private final Preferences preferences;
    private final Scout scout;

    private Bidding(Parts parts, Hosts directory, Payments payments, Preferences preferences) {
        this.parts = parts;
        this.directory = directory;
        this.payments = payments;
        this.preferences = preferences;
        this.scout = new Scout(parts.hosts(), preferences);
    }

    static Bidding of(
            Path home,
            Caller caller,
            Caller hasty,
            Payments payments,
            Recovery recovery,
            Supplier<SshKey> loginKey,
            Preferences preferences,
            Consumer<String> notices) {
        Journal journal = new Journal(home);
        Hosts hosts = new Hosts(home, hasty, notices);
        Payments hastyPayments = payments.by(hasty, new Courier(hasty, hosts, journal));
        Parts parts = new Parts(caller, new BankClient(hasty), hosts, hastyPayments, recovery, loginKey, notices);
        return new Bidding(parts, new Hosts(home, caller, notices), payments, preferences);
    }

    /** The best response to the prices of the moment, for every suitable host. It spends nothing. */
    public List<Planned> plan(Rate rate) {
        Scout.Choice choice = choose(rate.toDouble());
        List<Rate> rates = BestResponse.rates(
                choice.bids().stream().mapToDouble(Double::doubleValue).toArray(), rate);
        return IntStream.range(0, rates.size())
                .mapToObj(index -> {
                    Prospect host = choice.prospects().get(index);
                    BestResponse.Seller seller = host.seller();
                    return new Planned(
                            host.host(),
                            seller.weight(),
                            new Rate(BigDecimal.valueOf(seller.price())),
                            rates.get(index),
                            seller.share(choice.bids().get(index)));
                })
                .toList();
    }

    /**
     * Places steady bids that spend a budget in a time, and reports them. A command that dies before the report returns
     * can be typed again without paying.
     */
    public <R> R bid(Credits budget, Duration over, Function<List<HostResult<Placed>>, R> report) {
        return place(budget, over, seconds(over), (opening, fates) -> report.apply(results(fates)));
    }

    /** Places the first bids of a campaign and reports them, keeping back credits to follow prices with. */
    public Campaign follow(Credits budget, Duration over, Duration period, Consumer<List<HostResult<Placed>>> report) {
        Instant deadline = parts.caller().clock().instant().plus(over);
        return place(budget, over, Campaign.horizon(over, period).cover(), (opening, fates) -> {
            report.accept(results(fates));
            Campaign campaign = new Campaign(
                    parts, directory, preferences, new Campaign.Terms(budget, over, deadline, period), opening);
            campaign.record(opening, fates);
            return campaign;
        });
    }

    private <R> R place(Credits budget, Duration over, double cover, BiFunction<List<Prospect>, List<Fate>, R> report) {
        Order.Spread order = new Order.Spread(
                preferences.account(),
                budget.requirePayable(),
                Bid.requireInterval(over),
                preferences.hosts().toString());
        List<Prospect> seen = new ArrayList<>();
        AtomicInteger hostCount = new AtomicInteger();
        Set<Name> heard = new HashSet<>();
        return payments.spread(
                order,
                () -> {
                    Scout.Choice choice =
                            choose(preferences.cpuPart() * Rate.of(budget, over).toDouble());
                    seen.addAll(choice.prospects());
                    List<Moves.Payment> wanted = new Moves(
                                    choice, Map.of(), preferences, new Moves.Horizon(cover, cover))
                            .payments(budget, List.of(parts.loginKey().get()));
                    hostCount.set((int)
                            wanted.stream().map(Moves.Payment::host).distinct().count());
                    announce(hostCount.get());
                    return legs(wanted, parts.caller());
                },
                fate -> {
                    synchronized (heard) {
                        if (heard.add(fate.payee())) {
                            parts.notices()
                                    .accept("[" + heard.size() + "/" + hostCount + "] " + fate.payee()
                                            + (fate instanceof Fate.Paid ? " is funded." : " failed."));
                        }
                    }
                },
                fates -> {
                    stateMinimum(parts, preferences, fates);
                    return report.apply(seen, fates);
                });
    }

    private void announce(int hostCount) {
        if (hostCount == 0 && preferences.restraint().margin() == 0) {
            throw new Failure(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    "that is too little for any host's reserve prices and the memory that you need",
                    "Bid more credits, or over a shorter time.");
        }
        parts.notices()
                .accept(
                        hostCount == 0
                                ? "No host is worth a bid at this margin."
                                : "Funding " + hostCount + (hostCount == 1 ? " host..." : " hosts..."));
    }

    private Scout.Choice choose(double rate) {
        Scout.Choice choice = scout.choose(
                directory.live().stream().map(LiveHost::advertisement).toList(),
                prospects -> BestResponse.bids(
                        prospects.stream().map(Prospect::seller).toList(), rate, preferences.restraint()),
                (host, problem) -> parts.notices().accept(leftOut(host, problem)));
        if (choice.prospects().isEmpty()) {
            throw new Failure(
                    ErrorCode.NOT_FOUND,
                    "no host is open, answers, and has the weight, memory, kind and image asked for",
                    "'tycoon hosts' shows what each host offers.");
        }
        return choice;
    }

    static String leftOut(Name host, Problem problem) {
        return "Leaving out " + host + ": " + problem.cause() + ".";
    }

    static List<Intent.Leg> legs(List<Moves.Payment> wanted, Caller caller) {
        return wanted.stream()
                .map(payment -> Intent.Leg.of(RequestId.random(caller.random()), payment.host(), payment.order()))
                .toList();
    }

    /** A new account states its minimum as it opens; one that was there must be told. */
    static void stateMinimum(Parts parts, Preferences preferences, List<Fate> fates) {
        List<Name> lower = fates.stream()
                .filter(fate -> fate instanceof Fate.Paid paid
                        && paid.account()
                                .filter(status -> status.vm().minMemoryBytes() < preferences.minMemoryBytes())
                                .isPresent())
                .map(Fate::payee)
                .distinct()
                .toList();
        for (HostResult<AccountStatus> result : parts.hosts()
                .each(
                        lower,
                        host -> parts.hosts()
                                .call(
                                        host,
                                        client -> client.setMinimum(
                                                preferences.account(), preferences.minMemoryBytes())))) {
            if (result instanceof HostResult.Failed<?> failed) {
                parts.notices()
                        .accept("The minimum memory does not hold on " + failed.host() + ": "
                                + failed.problem().cause() + ".");
            }
        }
    }

    static double seconds(Duration duration) {
        return (double) duration.toMillis() / 1000;
    }

    private static List<HostResult<Placed>> results(List<Fate> fates) {
        Map<Name, List<Fate>> byHost =
                fates.stream().collect(Collectors.groupingBy(Fate::payee, LinkedHashMap::new, Collectors.toList()));
        List<HostResult<Placed>> results = new ArrayList<>();
        byHost.forEach((host, legs) -> {
            try {
                legs.forEach(Fate::requirePaid);
                // A host's first leg is the one that sets its CPU bid.
                AccountStatus.Position cpu =
                        legs.get(0).requirePaid().account().orElseThrow().cpu();
                Credits paid = Credits.sum(
                        legs.stream().map(fate -> fate.leg().payment().amount()));
                results.add(new HostResult.Done<>(host, new Placed(host, cpu.bid(), cpu.share(), paid)));
            } catch (Failure e) {
                results.add(new HostResult.Failed<>(host, e.problem()));
            }
        });
        return results;
    }
}
