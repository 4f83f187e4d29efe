package tycoon.agent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.security.SshKey;

/** The accounts of one run. They are leased, so their hosts end and refund them if this process falls silent. */
final class RunAccounts {
    private static final int RENEWALS_IN_A_LEASE = 4;

    private final Agent agent;
    private final Hosts hosts;
    private final Accounts accounts;
    private final RunOrder order;
    private final Name account;
    private final Consumer<String> notices;
    private final CompletableFuture<Problem> lost = new CompletableFuture<>();
    private final ScheduledExecutorService threads;

    private final Set<Name> tried = ConcurrentHashMap.newKeySet();
    private final Set<Name> open = ConcurrentHashMap.newKeySet();
    private final Set<Name> funding = ConcurrentHashMap.newKeySet();
    private final Map<Name, Long> heardNanos = new ConcurrentHashMap<>();
    private final Map<Name, List<String>> told = new ConcurrentHashMap<>();
    private volatile boolean closed;

    RunAccounts(Agent agent, Hosts hosts, Accounts accounts, RunOrder order, Name account, Consumer<String> notices) {
        this.agent = agent;
        this.hosts = hosts;
        this.accounts = accounts;
        this.order = order;
        this.account = account;
        this.notices = notices;
        this.threads = Executors.newScheduledThreadPool(2 * order.parts() + 1, Parallel::daemon);
    }

    /** Completes if a part can go on no more. */
    CompletableFuture<Problem> lost() {
        return lost;
    }

    /** Opens an account on enough hosts, taking the next best in place of any that fails. */
    List<Name> open(SshKey loginKey) {
        Deque<Name> candidates = new ArrayDeque<>(order.candidates(agent.hosts()));
        HostApi.OpeningBids bids = new HostApi.OpeningBids(
                order.instalment(Resource.CPU),
                order.instalment(Resource.MEMORY),
                order.instalment(Resource.DISK),
                RunOrder.FUNDED_FOR,
                true);
        Order.Opening opening = new Order.Opening(
                account,
                bids,
                List.of(loginKey),
                order.blueprint(),
                order.minMemoryBytes(),
                Optional.of(order.lease()));
        List<Name> chosen = new ArrayList<>();
        while (chosen.size() < order.parts() && !closed) {
            int wanted = order.parts() - chosen.size();
            if (candidates.size() < wanted) {
                throw new Failure(
                        ErrorCode.LIMIT_REACHED,
                        "the run needs " + order.parts() + " hosts, and " + (chosen.size() + candidates.size())
                                + " can take a part at this rate",
                        "Ask for fewer with -n; 'tycoon hosts' lists them.");
            }
            List<Name> batch = Stream.generate(candidates::pop).limit(wanted).toList();
            notices.accept("Starting on " + batch.stream().map(Name::text).collect(Collectors.joining(", ")) + "...");
            batch.forEach(this::keepAlive);
            for (HostResult<AccountStatus> result : accounts.create(new HostSet.Named(batch), opening)) {
                if (result instanceof HostResult.Failed<AccountStatus> failed) {
                    tried.remove(failed.host());
                    passOver(failed, candidates.isEmpty());
                } else {
                    chosen.add(result.host());
                    open.add(result.host());
                }
            }
        }
        return chosen;
    }

    private void passOver(HostResult.Failed<AccountStatus> failed, boolean wasLast) {
        if (wasLast) {
            throw new Failure(
                    failed.problem().code(),
                    failed.host() + ": " + failed.problem().cause(),
                    failed.problem().remedy());
        }
        notices.accept("Passing over " + failed.host() + ": " + failed.problem().cause() + ".");
    }

    /** Renewals start before the account is asked for, since a slower host may keep this one's answer waiting. */
    private void keepAlive(Name host) {
        tried.add(host);
        heardNanos.put(host, System.nanoTime());
        long pause = order.lease().toMillis() / RENEWALS_IN_A_LEASE;
        ScheduledFuture<?> unused =
                threads.scheduleWithFixedDelay(() -> renew(host), pause, pause, TimeUnit.MILLISECONDS);
    }

    private void renew(Name host) {
        if (!tried.contains(host)) {
            return;
        }
        try {
            AccountStatus status = hosts.call(host, client -> client.renew(account));
            heardNanos.put(host, System.nanoTime());
            follow(status);
        } catch (Failure e) {
            boolean lapsed = System.nanoTime() - requireNonNull(heardNanos.get(host))
                    > order.lease().toNanos();
            if (open.contains(host) && (lapsed || e.code() == ErrorCode.NO_ACCOUNT)) {
                lost.complete(new Problem(
                        e.code(), "lost " + host + ": " + e.problem().cause(), "Run it again."));
            }
        }
    }

    private void follow(AccountStatus status) {
        Name host = status.host();
        if (status.cpu().balance().isZero()) {
            String why = status.reason().equals(Optional.of(AccountStatus.Reason.DRAINED))
                    ? " has been drained"
                    : " has run out of credit";
            lost.complete(new Problem(
                    ErrorCode.INSUFFICIENT_FUNDS,
                    "the part on " + host + why,
                    "Check 'tycoon balance' and 'tycoon hosts', and run it again."));
            return;
        }
        List<String> news = List.of(
                status.state().name(),
                String.valueOf(status.vm().killAt()),
                String.valueOf(status.vm().kills()));
        if (!news.equals(told.put(host, news)) && open.contains(host)) {
            status.notices().forEach(notice -> notices.accept(host + ": " + notice));
        }
        // On another thread, so that a slow bank cannot cost the lease.
        if (funding.add(host)) {
            threads.execute(() -> topUp(status));
        }
    }

    private void topUp(AccountStatus status) {
        try {
            for (Resource resource : Resource.values()) {
                Credits left = status.position(resource).balance();
                Credits more = order.instalment(resource);
                if (more.exceeds(left.plus(left)) && !closed) {
                    HostSet host = HostSet.of(status.host());
                    AccountStatus funded = agent.fund(
                                    host,
                                    account,
                                    resource,
                                    more,
                                    order.intervalFor(resource, left.plus(more)),
                                    Optional.of(true))
                            .get(0)
                            .get();
                    // What was spent while the bank was asked would otherwise lower the bid.
                    agent.setInterval(
                            host,
                            account,
                            resource,
                            order.intervalFor(
                                    resource, funded.position(resource).balance()),
                            Optional.of(true));
                }
            }
            funding.remove(status.host());
        } catch (Failure e) {
            notices.accept(
                    "Cannot add credit on " + status.host() + ": " + e.problem().cause() + ".");
            ScheduledFuture<?> unused = threads.schedule(() -> funding.remove(status.host()), 1, TimeUnit.MINUTES);
        }
    }

    /** Ends every VM, and says what came back. */
    void close() {
        closed = true;
        threads.shutdown();
        Credits returned = Credits.ZERO;
        for (HostResult<HostApi.Refund> result : hosts.each(List.copyOf(tried), this::delete)) {
            if (result instanceof HostResult.Done<HostApi.Refund> done) {
                returned = returned.plus(done.get().returned());
            } else if (result instanceof HostResult.Failed<HostApi.Refund> failed
                    && failed.problem().code() != ErrorCode.NO_ACCOUNT) {
                notices.accept(
                        result.host() + " did not answer. It ends its part and returns the credits by itself, after "
                                + Durations.format(order.lease()) + ".");
            }
        }
        if (!returned.isZero()) {
            notices.accept("Returned " + returned + " unspent credits.");
        }
    }

    private HostApi.Refund delete(Name host) {
        HostApi.Refund refund = hosts.call(host, client -> client.delete(account));
        hosts.each(List.of(host), hosts::accounts);
        return refund;
    }
}
