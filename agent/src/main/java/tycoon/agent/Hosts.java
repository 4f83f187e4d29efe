package tycoon.agent;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import tycoon.agent.HostCache.Site;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.client.Caller;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;

/** Reaches hosts by name. One that has been reached before needs neither the bank nor an SLS. */
final class Hosts {
    private final Caller caller;
    private final HostCache cache;
    private final Discovery discovery;
    private final Consumer<String> notices;
    private final Concurrency concurrency;

    Hosts(Path home, Caller caller, Consumer<String> notices) {
        this(home, caller, notices, Concurrency.THREADS);
    }

    Hosts(Path home, Caller caller, Consumer<String> notices, Concurrency concurrency) {
        this.caller = caller;
        this.cache = new HostCache(home);
        this.discovery = new Discovery(home, caller, notices, concurrency);
        this.concurrency = concurrency;
        this.notices = notices;
    }

    Concurrency concurrency() {
        return concurrency;
    }

    List<LiveHost> live() {
        return discovery.all();
    }

    List<LiveHost> live(HostFilter filter, HostOrder order, int limit) {
        return discovery.select(filter, order, limit);
    }

    /** The names in a set, where all means the live hosts. */
    List<Name> liveAmong(HostSet hosts) {
        return hosts instanceof HostSet.Named named
                ? named.names()
                : concurrency.map(live(), host -> cache.remember(host).peer().name());
    }

    /** The names in a set, where all also takes in the user's own hosts, so that one that is down is not passed over. */
    List<Name> knownAmong(HostSet hosts) {
        if (hosts instanceof HostSet.Named named) {
            return named.names();
        }
        SortedSet<Name> names = new TreeSet<>(cache.tenancies());
        try {
            names.addAll(liveAmong(hosts));
        } catch (Failure e) {
            if (names.isEmpty()) {
                throw e;
            }
            notices.accept(
                    "Asking only the hosts that you have used: " + e.problem().cause() + ".");
        }
        return List.copyOf(names);
    }

    /** The hosts where the user has an account, as far as this profile knows. */
    List<Name> tenancies() {
        return cache.tenancies();
    }

    /** Acts on hosts in parallel, after one search for all those that are new. */
    <T> List<HostResult<T>> each(List<Name> hosts, Function<Name, T> action) {
        Map<Name, Problem> unknown = learn(hosts);
        return concurrency.map(hosts, host -> {
            Problem problem = unknown.get(host);
            try {
                return problem == null
                        ? new HostResult.Done<>(host, action.apply(host))
                        : new HostResult.Failed<>(host, problem);
            } catch (Failure e) {
                return new HostResult.Failed<>(host, e.problem());
            }
        });
    }

    /** Looks up the hosts that are not in the cache, and returns the problem with each that is still not there. */
    private Map<Name, Problem> learn(List<Name> hosts) {
        List<Name> missing = new ArrayList<>(hosts);
        missing.removeIf(host -> cache.get(host).isPresent());
        Map<Name, Problem> unknown = new HashMap<>();
        if (!missing.isEmpty()) {
            try {
                missing.forEach(host -> unknown.put(host, noSuchHost(host).problem()));
                concurrency
                        .map(discovery.find(missing), cache::remember)
                        .forEach(site -> unknown.remove(site.peer().name()));
            } catch (Failure e) {
                missing.forEach(host -> unknown.put(host, e.problem()));
            }
        }
        return unknown;
    }

    /** The user's accounts on a host. */
    List<AccountStatus> accounts(Name host) {
        return atSite(host, site -> {
            List<AccountStatus> accounts = client(site).accounts();
            cache.setTenant(site, !accounts.isEmpty());
            return accounts;
        });
    }

    /** One of the user's accounts, which must exist. */
    AccountStatus account(Name host, Name account) {
        return accounts(host).stream()
                .filter(status -> status.account().equals(account))
                .findFirst()
                .orElseThrow(() -> noAccount(host, account));
    }

    static Failure noAccount(Name host, Name account) {
        String option = account.equals(Name.DEFAULT_ACCOUNT) ? "" : " --account " + account;
        return new Failure(
                ErrorCode.NO_ACCOUNT,
                "you have no account named " + account + " there",
                "Open it with 'tycoon create-account " + host + " CREDITS" + option + "'.");
    }

    /** Makes a call whose success shows that the user has an account on the host. */
    AccountStatus callAsTenant(Name host, Function<HostClient, AccountStatus> call) {
        return atSite(host, site -> {
            AccountStatus account = call.apply(client(site));
            cache.setTenant(site, true);
            return account;
        });
    }

    <T> T call(Name host, Function<HostClient, T> call) {
        return atSite(host, site -> call.apply(client(site)));
    }

    HostClient client(Site site) {
        return new HostClient(caller, site.peer());
    }

    /** Makes a call where the host was last seen and, if that fails and the host has since moved, where it is now. */
    <T> T atSite(Name host, Function<Site, T> call) {
        Site site = cache.get(host).or(() -> lookUp(host)).orElseThrow(() -> noSuchHost(host));
        try {
            return call.apply(site);
        } catch (Failure e) {
            if (e.code().isVerdict()) {
                throw e;
            }
            return call.apply(movedFrom(site).orElseThrow(() -> e));
        }
    }

    private Optional<Site> movedFrom(Site stale) {
        try {
            return lookUp(stale.peer().name())
                    .filter(site ->
                            !site.peer().equals(stale.peer()) || !site.key().equals(stale.key()));
        } catch (Failure e) {
            // The host's own failure is the one to report.
            return Optional.empty();
        }
    }

    private Optional<Site> lookUp(Name host) {
        return discovery.find(List.of(host)).stream().findFirst().map(cache::remember);
    }

    private static Failure noSuchHost(Name host) {
        return new Failure(
                ErrorCode.NOT_FOUND,
                "there is no live host named " + host,
                "'tycoon hosts' lists those that there are.");
    }
}
