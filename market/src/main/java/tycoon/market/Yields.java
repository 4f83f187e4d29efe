package tycoon.market;

import java.util.HashMap;
import java.util.Map;

/**
 * How much work each host has given for what was bought there. What was bought follows from one's own bid and the price
 * that the host states, so a host that is slow, gives less than it sells or understates its price yields less.
 *
 * @param <K> names a host
 */
public final class Yields<K> {
    /** The part of the evidence that outlives each new report. */
    private static final double MEMORY = 0.8;

    /** Each host starts with this part of the mean evidence, at the mean yield, so a shunned one is tried again. */
    private static final double BENEFIT_OF_DOUBT = 0.02;

    /**
     * Work, and the share that it was done with.
     *
     * @param bought the weight of the host × the share that was paid for × seconds
     */
    public record Sample(double work, double bought) {}

    private final Map<K, Sample> evidence;
    private final Sample total;

    private Yields(Map<K, Sample> evidence) {
        this.evidence = evidence;
        this.total = new Sample(
                evidence.values().stream().mapToDouble(Sample::work).sum(),
                evidence.values().stream().mapToDouble(Sample::bought).sum());
    }

    public static <K> Yields<K> unknown() {
        return new Yields<>(Map.of());
    }

    /** With one more report, which counts for more than each before it. */
    public Yields<K> after(Map<K, Sample> report) {
        Map<K, Sample> next = new HashMap<>(report);
        evidence.forEach((host, old) -> {
            Sample fresh = report.getOrDefault(host, new Sample(0, 0));
            next.put(host, new Sample(MEMORY * old.work() + fresh.work(), MEMORY * old.bought() + fresh.bought()));
        });
        return new Yields<>(next);
    }

    /** What to multiply a host's weight by: its yield over that of all hosts together, or 1 if nothing is known. */
    public double factor(K host) {
        Sample own = evidence.get(host);
        if (own == null || total.work() == 0 || total.bought() == 0) {
            return 1;
        }
        double doubt = BENEFIT_OF_DOUBT / evidence.size();
        return (own.work() / total.work() + doubt) / (own.bought() / total.bought() + doubt);
    }
}
