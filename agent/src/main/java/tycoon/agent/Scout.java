package tycoon.agent;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.sls.Advertisement;

/** Finds the hosts that suit a user, and makes sure that those about to get money answer. */
final class Scout {
    /** After this many choices that took in a silent host, the choice is made among those that have answered. */
    private static final int MAX_PASSES = 3;

    /** Some hosts and the CPU bid for each. */
    record Choice(List<Prospect> prospects, List<Double> bids) {}

    private final Hosts hosts;
    private final Preferences preferences;

    /** The hosts are reached through a transport that soon gives up. */
    Scout(Hosts hosts, Preferences preferences) {
        this.hosts = hosts;
        this.preferences = preferences;
    }

    /**
     * Chooses among the suitable hosts. Only those with an account or a bid are asked anything.
     *
     * @param leftOut told why a host is passed over, if the user named it or it would have been asked
     */
    Choice choose(
            List<Advertisement> live, Function<List<Prospect>, double[]> strategy, BiConsumer<Name, Problem> leftOut) {
        Map<Name, Prospect> prospects = suitable(live, leftOut);
        Set<Name> asked = new HashSet<>();
        ask(hosts.tenancies().stream().filter(prospects::containsKey).toList(), prospects, asked, leftOut);
        for (int pass = 1; ; pass++) {
            List<Prospect> offered = List.copyOf(prospects.values());
            double[] bids = strategy.apply(offered);
            List<Name> unasked = IntStream.range(0, bids.length)
                    .filter(index -> bids[index] > 0)
                    .mapToObj(index -> offered.get(index).host())
                    .filter(host -> !asked.contains(host))
                    .toList();
            if (unasked.isEmpty()) {
                return new Choice(offered, Arrays.stream(bids).boxed().toList());
            }
            ask(unasked, prospects, asked, leftOut);
            if (pass == MAX_PASSES) {
                prospects.keySet().retainAll(asked);
            }
        }
    }

    private Map<Name, Prospect> suitable(List<Advertisement> live, BiConsumer<Name, Problem> leftOut) {
        Set<Name> named =
                new LinkedHashSet<>(preferences.hosts() instanceof HostSet.Named list ? list.names() : List.of());
        boolean anyHost = named.isEmpty();
        Map<Name, Prospect> prospects = new LinkedHashMap<>();
        for (Advertisement offer : live) {
            double weight = preferences
                    .weights()
                    .map(given -> given.getOrDefault(offer.host(), 0.0))
                    .orElse(offer.cpu().capacity());
            Optional<String> flaw =
                    weight > 0 && Double.isFinite(weight) ? flaw(offer) : Optional.of("it has no weight");
            boolean isNamed = named.remove(offer.host());
            if (flaw.isEmpty() && (anyHost || isNamed)) {
                prospects.put(
                        offer.host(), new Prospect(offer, weight, preferences.minMemoryBytes(), Optional.empty()));
            } else if (isNamed) {
                leftOut.accept(offer.host(), unsuitable(flaw.orElseThrow()));
            }
        }
        named.forEach(host -> leftOut.accept(host, unsuitable("it is not a live host")));
        return prospects;
    }

    private Optional<String> flaw(Advertisement offer) {
        if (offer.availability() != Advertisement.Availability.OPEN) {
            return Optional.of("it is not open");
        } else if (!(offer.memory().capacity() > (double) preferences.minMemoryBytes())) {
            return Optional.of("it has too little memory");
        }
        return preferences.blueprint().lackedBy(offer);
    }

    private void ask(
            List<Name> names, Map<Name, Prospect> prospects, Set<Name> asked, BiConsumer<Name, Problem> leftOut) {
        asked.addAll(names);
        for (HostResult<Optional<AccountStatus>> answer : hosts.each(names, this::account)) {
            if (answer instanceof HostResult.Failed<?> failed) {
                prospects.remove(answer.host());
                leftOut.accept(answer.host(), failed.problem());
            } else {
                prospects.computeIfPresent(
                        answer.host(),
                        (host, known) -> new Prospect(
                                known.advertisement(), known.weight(), known.minMemoryBytes(), answer.get()));
            }
        }
    }

    private Optional<AccountStatus> account(Name host) {
        Optional<AccountStatus> account = hosts.accounts(host).stream()
                .filter(status -> status.account().equals(preferences.account()))
                .findFirst();
        if (account.filter(status -> status.state() == AccountStatus.State.STOPPED)
                .isPresent()) {
            throw new Failure(ErrorCode.NOT_RUNNING, "your VM there is stopped", "Boot it with 'tycoon start'.");
        } else if (account.filter(status -> !(status.memory().share() == 0
                        || (status.memory().share() >= 1e-100 && status.memory().share() <= 1)))
                .isPresent()) {
            throw new Failure(ErrorCode.INTERNAL, "it reports an impossible share", "Tell the operator.");
        }
        return account;
    }

    private static Problem unsuitable(String why) {
        return new Problem(ErrorCode.NOT_FOUND, why, "'tycoon hosts' shows what each host offers.");
    }
}
