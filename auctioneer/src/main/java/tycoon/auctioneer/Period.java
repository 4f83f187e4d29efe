package tycoon.auctioneer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.virt.VmId;

/**
 * What happened between two ticks, however many changes of bid came between them.
 *
 * @param cpuSlack the share of the CPU that neither tenants nor anyone else used
 */
record Period(Map<VmId, Map<Resource, Use>> uses, double cpuSlack) {
    static final Duration LENGTH = Duration.ofSeconds(1);
    static final Period NONE = new Period(Map.of(), 1);

    /** One account's use of one resource, as a share of the host, and what that cost. */
    record Use(double usage, Rate spending) {
        static final Use NOTHING = new Use(0, Rate.ZERO);
    }

    static Period between(Book start, Book end) {
        long nanos = end.sample().atNanos() - start.sample().atNanos();
        if (nanos <= 0) {
            return start.period();
        }
        Capacity capacity = end.settings().capacity();
        Map<VmId, Map<Resource, Use>> uses = new HashMap<>();
        double cpuUsed = 0;
        for (Account account : end.stream()
                .filter(account -> end.competes(account, Resource.DISK))
                .toList()) {
            Optional<Account> earlier = start.find(account.vm());

            double cores = account.meter()
                            .total()
                            .minus(earlier.map(then -> then.meter().total()).orElse(Duration.ZERO))
                            .toNanos()
                    / (double) nanos;
            Map<Resource, Use> use = new EnumMap<>(Resource.class);
            for (Resource resource : Resource.values()) {
                BigDecimal paid = account.stakes()
                        .in(resource)
                        .cost()
                        .subtract(earlier.map(then -> then.stakes().in(resource).cost())
                                .orElse(BigDecimal.ZERO));
                Rate spending =
                        new Rate(paid.max(BigDecimal.ZERO).divide(BigDecimal.valueOf(nanos, 9), MathContext.DECIMAL64));
                use.put(resource, new Use(Math.min(1, end.usage(account, resource, cores)), spending));
            }
            uses.put(account.vm(), use);
            cpuUsed += cores / capacity.cores();
        }
        double idle = end.sample().idle().minus(start.sample().idle()).toNanos()
                / (double) nanos
                / capacity.cpus().size();
        return new Period(uses, Math.max(0, Math.min(idle, 1 - cpuUsed)));
    }

    Use of(VmId vm, Resource resource) {
        return uses.getOrDefault(vm, Map.of()).getOrDefault(resource, Use.NOTHING);
    }

    /** The part of a resource that all tenants used together. */
    double load(Resource resource) {
        return Math.min(
                1,
                uses.keySet().stream()
                        .mapToDouble(vm -> of(vm, resource).usage())
                        .sum());
    }

    Rate price(Resource resource) {
        return Rate.sum(uses.keySet().stream().map(vm -> of(vm, resource).spending()));
    }
}
