package tycoon.broker;

import java.time.Instant;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Which tasks' outputs each of a job's VMs holds for the next stage. It is not stored: they are sent again.
 *
 * @param passedOver since when a VM has taken no task, for their inputs' lying elsewhere
 */
record Shelves(Map<Integer, BitSet> held, Map<Integer, Instant> passedOver) {
    static final Shelves EMPTY = new Shelves(Map.of(), Map.of());

    /** How many of the tasks from one and below another a VM has the outputs of. */
    int count(int vm, int[] tasks) {
        return held.containsKey(vm) ? held.get(vm).get(tasks[0], tasks[1]).cardinality() : 0;
    }

    boolean holds(int vm, int task) {
        return count(vm, new int[] {task, task + 1}) > 0;
    }

    Shelves holding(int vm, Collection<Integer> tasks) {
        BitSet more = new BitSet();
        more.or(held.getOrDefault(vm, more));
        tasks.forEach(more::set);
        Map<Integer, BitSet> all = new HashMap<>(held);
        all.put(vm, more);
        return new Shelves(Map.copyOf(all), passedOver);
    }

    Shelves passingOver(int vm, Optional<Instant> since) {
        Map<Integer, Instant> all = new HashMap<>(passedOver);
        since.ifPresentOrElse(time -> all.putIfAbsent(vm, time), () -> all.remove(vm));
        return new Shelves(held, Map.copyOf(all));
    }
}
