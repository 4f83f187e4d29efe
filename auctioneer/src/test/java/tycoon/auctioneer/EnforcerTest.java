package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.virt.VmId;

class EnforcerTest {
    private static final VmId FIRST = new VmId(1);
    private static final VmId SECOND = new VmId(2);

    private final FakeHypervisor vms = new FakeHypervisor(2);
    private final Queue<Runnable> thread = new ArrayDeque<>();
    private final Enforcer enforcer = new Enforcer(vms, thread::add);

    private void order(int first, int second) {
        enforcer.enforce(
                Map.of(FIRST, new Controls(first, false), SECOND, new Controls(second, false)),
                Sample.take(vms, List.of(FIRST, SECOND), 0));
    }

    @Test
    void weightsAreInForceBeforeLibvirtHearsAndItHearsTheLatest() {
        Stream.of(FIRST, SECOND).forEach(vm -> vms.up.put(vm, new FakeHypervisor.Vm()));
        order(100, 300);
        enforcer.done().thenRun(() -> order(200, 300));

        thread.remove().run();
        assertThat(List.of(vms.vm(1).weight, vms.vm(2).weight, vms.vm(1).toldWeight, vms.vm(2).toldWeight))
                .containsExactly(100, 300, 0, 0);

        thread.remove().run();
        assertThat(List.of(vms.vm(1).weight, vms.vm(2).weight, vms.vm(1).toldWeight, vms.vm(2).toldWeight))
                .containsExactly(200, 300, 200, 300);
    }
}
