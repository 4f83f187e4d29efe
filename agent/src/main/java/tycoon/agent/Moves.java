package tycoon.agent;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.host.HostApi;
import tycoon.security.SshKey;

/**
 * Works out the payments and the changes of interval that put chosen bids in force. A bid that its host has the credits
 * for takes only a change of interval. Rates are in credits a second, and times in seconds.
 */
final class Moves {
    /** A balance that falls short by less than this is not worth a request. */
    private static final double TOLERANCE = 0.1;

    /** What rounding to credits may leave of a least bid, which has more than this to spare. */
    private static final double ROUNDING = 0.9995;

    /** Credits for a host. */
    record Payment(Name host, Order.ForHosts order) {}

    /** A new interval for a steady bid. */
    record Repacing(Name host, Resource resource, Duration interval) {}

    /**
     * How far to look ahead.
     *
     * @param lead a balance that lasts less than this is topped up
     * @param cover for how long a payment provides
     */
    record Horizon(double lead, double cover) {}

    /** One resource on one host: the bid that it should have, the credits that are there for it, and those it lacks. */
    private record Need(Resource resource, double rate, double left, double lacking, boolean isShort) {}

    private final Preferences preferences;
    private final Horizon horizon;
    private final Map<Name, Deposit> deposits;
    private final Map<Prospect, List<Need>> needs = new LinkedHashMap<>();
    private final List<Repacing> withdrawals = new ArrayList<>();

    Moves(Scout.Choice choice, Map<Name, Deposit> deposits, Preferences preferences, Horizon horizon) {
        this.preferences = preferences;
        this.horizon = horizon;
        this.deposits = Map.copyOf(deposits);
        List<Double> bids = choice.bids();
        // A VM needs about as much memory and disk on one host as on another, whatever its CPU costs there.
        double perHost = IntStream.range(0, bids.size())
                        .filter(index -> bids.get(index) > 0)
                        .mapToDouble(index -> bids.get(index)
                                + choice.prospects().get(index).seller().overhead())
                        .average()
                        .orElse(0)
                / preferences.cpuPart();
        for (int index = 0; index < bids.size(); index++) {
            Prospect host = choice.prospects().get(index);
            if (bids.get(index) > 0) {
                needs.put(
                        host,
                        List.of(
                                need(host, Resource.CPU, bids.get(index)),
                                besides(host, Resource.MEMORY, perHost * preferences.memoryPart()),
                                besides(host, Resource.DISK, perHost * Preferences.DISK_PART)));
            } else if (deposits.containsKey(host.host()) && standing(host) > 0) {
                withdrawals.add(new Repacing(host.host(), Resource.CPU, Bid.MAX_INTERVAL));
            }
        }
    }

    /** An account's CPU bid, where one over the longest interval counts as none. */
    static double standing(Prospect host) {
        return host.position(Resource.CPU)
                .filter(cpu -> cpu.interval().compareTo(Bid.MAX_INTERVAL.dividedBy(2)) < 0)
                .map(cpu -> cpu.bid().toDouble())
                .orElse(0.0);
    }

    private Need besides(Prospect host, Resource resource, double rate) {
        double standing = host.bid(resource);
        boolean suffices = deposits.containsKey(host.host()) && standing > 0 && standing >= host.least(resource);
        return need(host, resource, suffices ? standing : rate + host.least(resource));
    }

    private Need need(Prospect host, Resource resource, double rate) {
        Deposit deposit = deposits.get(host.host());
        if (deposit == null) {
            return new Need(resource, rate, 0, rate * horizon.cover(), true);
        }
        double left = resource == Resource.CPU ? deposit.left(host, resource) : host.balance(resource);
        double expected = Math.max(left, deposit.promised(host, resource));
        double enough = (1 - TOLERANCE) * rate * horizon.lead();
        return new Need(resource, rate, left, expected < enough ? rate * horizon.cover() - expected : 0, left < enough);
    }

    /** All that the bids need from the bank. */
    double lacking() {
        return needs.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Need::lacking)
                .sum();
    }

    /** The payments, which come to at most the purse: if that is too little, each gets the same part of its need. */
    List<Payment> payments(Credits purse, List<SshKey> loginKeys) {
        double part = Math.min(1, purse.toDecimal().doubleValue() / lacking());
        List<Payment> payments = new ArrayList<>();
        Credits rest = purse;
        for (Map.Entry<Prospect, List<Need>> entry : needs.entrySet()) {
            Prospect host = entry.getKey();
            List<Credits> amounts = new ArrayList<>();
            Credits after = rest;
            for (Need need : entry.getValue()) {
                long nanos = need.lacking() == 0 ? 0 : Math.max(1, Math.round(part * need.lacking() * 1e9));
                Credits amount = new Credits(nanos).min(after);
                after = after.minus(amount);
                amounts.add(amount);
            }
            if (deposits.containsKey(host.host()) || isEnoughToEnter(host, entry.getValue(), amounts)) {
                orders(host, entry.getValue(), amounts, loginKeys)
                        .forEach(order -> payments.add(new Payment(host.host(), order)));
                rest = after;
            }
        }
        return payments;
    }

    private boolean isEnoughToEnter(Prospect host, List<Need> wanted, List<Credits> amounts) {
        return IntStream.range(0, amounts.size())
                .allMatch(index -> !amounts.get(index).isZero()
                        && amounts.get(index).toDecimal().doubleValue()
                                >= ROUNDING * host.least(wanted.get(index).resource()) * horizon.cover());
    }

    private List<Order.ForHosts> orders(
            Prospect host, List<Need> wanted, List<Credits> amounts, List<SshKey> loginKeys) {
        if (host.account().isEmpty()) {
            return List.of(new Order.Opening(
                    preferences.account(),
                    new HostApi.OpeningBids(
                            amounts.get(0), amounts.get(1), amounts.get(2), interval(horizon.cover()), true),
                    loginKeys,
                    preferences.blueprint(),
                    Optional.of(preferences.minMemoryBytes()).filter(bytes -> bytes > 0),
                    Optional.empty()));
        }
        List<Order.ForHosts> orders = new ArrayList<>();
        for (int index = 0; index < amounts.size(); index++) {
            Need need = wanted.get(index);
            double added = amounts.get(index).toDecimal().doubleValue();
            if (added > 0) {
                Duration interval = interval((host.balance(need.resource()) + added) / affordable(host, need, added));
                orders.add(new Order.TopUp(
                        preferences.account(), need.resource(), amounts.get(index), interval, Optional.of(true)));
            }
        }
        return orders;
    }

    /** The changes of interval for the bids that some payments do not set. */
    List<Repacing> repacings(List<Payment> made) {
        Set<Map.Entry<Name, Resource>> paid = new HashSet<>();
        for (Payment payment : made) {
            if (payment.order() instanceof Order.TopUp topUp) {
                paid.add(Map.entry(payment.host(), topUp.resource()));
            }
        }
        List<Repacing> repacings = new ArrayList<>(withdrawals);
        needs.forEach((host, wanted) -> {
            for (Need need : wanted) {
                double rate = affordable(host, need, 0);
                double standing = host.bid(need.resource());
                boolean moves = Math.abs(rate - standing) > (need.isShort() ? TOLERANCE * standing : 0);
                if (moves
                        && standing > 0
                        && deposits.containsKey(host.host())
                        && !paid.contains(Map.entry(host.host(), need.resource()))) {
                    repacings.add(
                            new Repacing(host.host(), need.resource(), interval(host.balance(need.resource()) / rate)));
                }
            }
        });
        return repacings;
    }

    /** The wanted bid, or less if the credits would not last. What is bid for memory and disk is never lowered. */
    private double affordable(Prospect host, Need need, double added) {
        double credits = need.left() + added;
        double rate = need.isShort() ? Math.min(need.rate(), credits / horizon.cover()) : need.rate();
        double floor = need.resource() == Resource.CPU ? host.least(Resource.CPU) : host.bid(need.resource());
        return credits > 0 || need.resource() != Resource.CPU ? Math.max(rate, floor) : 0;
    }

    private static Duration interval(double seconds) {
        double bounded = Math.min(
                (double) Bid.MAX_INTERVAL.toSeconds(), Math.max((double) Bid.MIN_INTERVAL.toSeconds(), seconds));
        return Duration.ofMillis(Math.round(bounded * 1000));
    }
}
