package tycoon.virt;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The part of a machine that one host's VMs share.
 *
 * @param cpus the numbers of the CPUs that they run on
 * @param memoryBytes the most memory that they may use together. The caller keeps their limits within it, so that it is
 *     never what stops one of them.
 */
public record HostLimits(SortedSet<Integer> cpus, long memoryBytes, NetworkPolicy network, Set<Isolation> kinds) {
    public HostLimits {
        cpus = Collections.unmodifiableSortedSet(new TreeSet<>(List.copyOf(cpus)));
        if (cpus.isEmpty() || cpus.first() < 0) {
            throw new IllegalArgumentException("A host needs one or more CPUs, numbered from 0, not " + cpus);
        }
        kinds = Set.copyOf(kinds);
        if (kinds.isEmpty()) {
            throw new IllegalArgumentException("A host offers one or more kinds of VM");
        }
        if (memoryBytes < 1) {
            throw new IllegalArgumentException("A host needs some memory, not " + memoryBytes + " bytes");
        }
    }
}
