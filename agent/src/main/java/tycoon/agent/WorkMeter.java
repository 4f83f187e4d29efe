package tycoon.agent;

import java.util.HashMap;
import java.util.Map;
import tycoon.market.Yields;
import tycoon.protocol.Name;

/** Sets the work that the user reports beside the shares that were bought meanwhile. For one thread. */
final class WorkMeter {
    private final Map<Name, Double> bought = new HashMap<>();
    private Map<Name, Double> totals = Map.of();
    private Yields<Name> yields = Yields.unknown();

    /** Notes that a bid has stood for some seconds. */
    void stood(Prospect host, double bid, double seconds) {
        bought.merge(host.host(), host.weight() * host.seller().share(bid) * seconds, Double::sum);
    }

    /** Takes each host's running total of work. A host's first, or one below its last, is only a start to count from. */
    void report(Map<Name, Double> newTotals) {
        if (newTotals.isEmpty() || newTotals.equals(totals)) {
            return;
        }
        Map<Name, Yields.Sample> samples = new HashMap<>();
        newTotals.forEach((host, total) -> {
            double work = total - totals.getOrDefault(host, Double.POSITIVE_INFINITY);
            double share = bought.getOrDefault(host, 0.0);
            if (work >= 0 && share > 0) {
                samples.put(host, new Yields.Sample(work, share));
            }
        });
        yields = yields.after(samples);
        totals = Map.copyOf(newTotals);
        bought.clear();
    }

    double factor(Name host) {
        return yields.factor(host);
    }
}
