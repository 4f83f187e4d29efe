package tycoon.broker;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import tycoon.agent.VmName;
import tycoon.broker.worker.Worker;

/** The open link to each VM, so that logs can be read over it and a call that hangs can be cut off. Safe for any thread. */
final class Links implements AutoCloseable {
    private final Map<VmName, Worker> open = new ConcurrentHashMap<>();

    Optional<Worker> to(VmName vm) {
        return Optional.ofNullable(open.get(vm));
    }

    void add(VmName vm, Worker worker) {
        open.put(vm, worker);
    }

    void close(VmName vm) {
        Optional.ofNullable(open.remove(vm)).ifPresent(Worker::close);
    }

    @Override
    public void close() {
        open.keySet().forEach(this::close);
    }
}
