package tycoon.protocol.sls;

import java.util.List;
import java.util.Optional;
import tycoon.market.Rate;
import tycoon.protocol.Name;

/**
 * What a host must have to be listed. An SLS applies it, and its client applies it again.
 *
 * @param maxCpuPrice the most that its CPU's price, or its reserve price, may be
 * @param labels it must have all of these
 */
public record HostFilter(
        Optional<Double> minCores,
        Optional<Long> minMemoryBytes,
        Optional<Long> minDiskBytes,
        Optional<Rate> maxCpuPrice,
        List<Name> labels) {
    public static final HostFilter ANY =
            new HostFilter(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    public HostFilter {
        if (minCores.orElse(0.0) < 0 || minMemoryBytes.orElse(0L) < 0 || minDiskBytes.orElse(0L) < 0) {
            throw new IllegalArgumentException("a least capacity cannot be negative");
        }
        labels = Advertisement.requireLabels(labels);
    }

    public boolean admits(Advertisement host) {
        return (minCores.isEmpty() || host.cpu().capacity() >= minCores.get())
                && (minMemoryBytes.isEmpty() || host.memory().capacity() >= (double) minMemoryBytes.get())
                && (minDiskBytes.isEmpty() || host.disk().capacity() >= (double) minDiskBytes.get())
                && (maxCpuPrice.isEmpty() || host.cpu().goingRate().compareTo(maxCpuPrice.get()) <= 0)
                && (labels.isEmpty() || host.labels().orElse(List.of()).containsAll(labels));
    }
}
