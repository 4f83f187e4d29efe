package tycoon.broker;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import tycoon.agent.VmName;
import tycoon.protocol.Name;

/** The insides of the broker's VMs, which outlive it. */
public final class SimulatedVms {
    private final FakeVm.Script script = new FakeVm.Script();
    private final Map<VmName, FakeVm> vms = new LinkedHashMap<>();

    public SimulatedVms(int taskSeconds) {
        script.seconds = index -> taskSeconds;
    }

    FakeVm named(VmName name) {
        return vms.computeIfAbsent(name, key -> new FakeVm(script));
    }

    public void run(Duration time, Predicate<VmName> running) {
        vms.forEach((name, vm) -> {
            if (running.test(name)) {
                vm.run(time, 2);
            }
        });
    }

    public void reboot(Name host) {
        vms.forEach((name, vm) -> {
            if (name.host().equals(host)) {
                vm.reboot();
            }
        });
    }
}
