package tycoon.agent;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.HostClient;

/** The user's accounts on hosts. */
final class Accounts {
    private final Hosts hosts;
    private final Payments payments;
    private final Recovery recovery;
    private final Booting booting;

    Accounts(Hosts hosts, Payments payments, Recovery recovery, Booting booting) {
        this.hosts = hosts;
        this.payments = payments;
        this.recovery = recovery;
        this.booting = booting;
    }

    List<HostResult<AccountStatus>> create(HostSet where, Order.Opening order) {
        List<Name> names = hosts.liveAmong(where);
        if (names.isEmpty()) {
            throw new Failure(ErrorCode.NOT_FOUND, "no host is alive", "Ask the operator.");
        }
        return booted(pay(order, names, UnaryOperator.identity(), host -> {
            if (hosts.accounts(host).stream()
                    .anyMatch(status -> status.account().equals(order.account()))) {
                throw new Failure(
                        ErrorCode.ALREADY_EXISTS,
                        "you already have an account named " + order.account() + " there",
                        "Add credits with 'tycoon fund', or name another with --account.");
            }
        }));
    }

    <R> R fund(HostSet where, Order.TopUp order, Function<List<HostResult<AccountStatus>>, R> report) {
        return pay(
                order,
                hosts.knownAmong(where),
                results -> report.apply(held(where, order.account(), results)),
                host -> hosts.account(host, order.account()));
    }

    /** Pays the hosts that pass a check, which is made first so that a plain mistake moves no money at all. */
    private <R> R pay(
            Order.ForHosts order,
            List<Name> names,
            Function<List<HostResult<AccountStatus>>, R> report,
            Consumer<Name> check) {
        Map<Name, HostResult<AccountStatus>> results = new HashMap<>();
        UnaryOperator<List<Name>> vet = fresh -> {
            List<HostResult<Name>> checked = hosts.each(fresh, host -> {
                check.accept(host);
                return host;
            });
            for (HostResult<Name> result : checked) {
                if (result instanceof HostResult.Failed<Name> failed) {
                    results.put(failed.host(), new HostResult.Failed<>(failed.host(), failed.problem()));
                }
            }
            return fresh.stream().filter(host -> !results.containsKey(host)).toList();
        };
        return payments.pay(order, names, vet, fates -> {
            fates.forEach((host, fate) -> results.put(host, resultOf(fate)));
            return report.apply(names.stream().map(results::get).toList());
        });
    }

    private static HostResult<AccountStatus> resultOf(Fate fate) {
        try {
            return new HostResult.Done<>(
                    fate.payee(), fate.requirePaid().account().orElseThrow());
        } catch (Failure e) {
            return new HostResult.Failed<>(fate.payee(), e.problem());
        }
    }

    /** Makes a change that moves no money to an account on each host. */
    List<HostResult<AccountStatus>> change(HostSet where, Name account, Function<HostClient, AccountStatus> call) {
        return held(where, account, each(where, host -> hosts.callAsTenant(host, call)));
    }

    /** The same for a change that boots VMs, and returns when they take ssh. */
    List<HostResult<AccountStatus>> boot(HostSet where, Name account, Function<HostClient, AccountStatus> call) {
        return booted(change(where, account, call));
    }

    private List<HostResult<AccountStatus>> booted(List<HostResult<AccountStatus>> results) {
        Map<Name, AccountStatus> slow = results.stream()
                .filter(result ->
                        result instanceof HostResult.Done<?> && result.get().isBooting())
                .collect(Collectors.toMap(HostResult::host, HostResult::get));
        Map<Name, HostResult<AccountStatus>> ready =
                hosts.each(List.copyOf(slow.keySet()), host -> booting.await(requireNonNull(slow.get(host)))).stream()
                        .collect(Collectors.toMap(HostResult::host, result -> result));
        return results.stream()
                .map(result -> ready.getOrDefault(result.host(), result))
                .toList();
    }

    List<HostResult<List<AccountStatus>>> status(
            HostSet where, Optional<Name> account, BiConsumer<Name, List<AccountStatus>> arrivals) {
        return withoutStrangers(where, each(where, host -> {
            List<AccountStatus> accounts =
                    account.isPresent() ? List.of(hosts.account(host, account.get())) : hosts.accounts(host);
            if (accounts.isEmpty()) {
                throw Hosts.noAccount(host, Name.DEFAULT_ACCOUNT);
            }
            arrivals.accept(host, accounts);
            return accounts;
        }));
    }

    List<HostResult<HostApi.Refund>> refund(HostSet where, Name account) {
        return empty(where, account, host -> hosts.call(host, client -> client.refund(account)));
    }

    List<HostResult<HostApi.Refund>> delete(HostSet where, Name account) {
        List<HostResult<HostApi.Refund>> results =
                empty(where, account, host -> hosts.call(host, client -> client.delete(account)));
        // Asking brings the list of the user's own hosts up to date. If that fails, the next status does it.
        hosts.each(List.copyOf(succeeded(results)), hosts::accounts);
        return results;
    }

    private List<HostResult<HostApi.Refund>> empty(HostSet where, Name account, Function<Name, HostApi.Refund> action) {
        List<HostResult<HostApi.Refund>> results = held(where, account, each(where, action));
        recovery.forgetPaid(account, succeeded(results));
        return results;
    }

    private static <T> Set<Name> succeeded(List<HostResult<T>> results) {
        return results.stream()
                .filter(HostResult.Done.class::isInstance)
                .map(HostResult::host)
                .collect(Collectors.toSet());
    }

    private <T> List<HostResult<T>> each(HostSet where, Function<Name, T> action) {
        recovery.run(party -> !party.equals(Name.BANK) && where.contains(party));
        return hosts.each(hosts.knownAmong(where), action);
    }

    /** The results of a command that needs an account on at least one host. */
    private static <T> List<HostResult<T>> held(HostSet where, Name account, List<HostResult<T>> results) {
        List<HostResult<T>> held = withoutStrangers(where, results);
        if (held.isEmpty()) {
            throw new Failure(
                    ErrorCode.NO_ACCOUNT,
                    "you have no account named " + account + " on any host",
                    "'tycoon status' lists your accounts.");
        }
        return held;
    }

    /** To have no account on a host is a mistake only if the host was named. */
    private static <T> List<HostResult<T>> withoutStrangers(HostSet where, List<HostResult<T>> results) {
        return where instanceof HostSet.Named
                ? results
                : results.stream()
                        .filter(result -> !(result instanceof HostResult.Failed<T> failed
                                && failed.problem().code() == ErrorCode.NO_ACCOUNT))
                        .toList();
    }
}
