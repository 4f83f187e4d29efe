package tycoon.bench;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import tycoon.agent.HostSet;
import tycoon.auctioneer.Auctioneer;
import tycoon.ops.SimulatedHypervisor;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.service.Listen;
import tycoon.service.Service;

/** One command for 100 hosts. Their auctioneers are real, with TLS and databases, and share this process; their VMs are simulated. */
final class ManyHosts {
    private static final int HOSTS = 100;

    private ManyHosts() {}

    static void run(Report report) {
        try (Rig rig = new Rig()) {
            rig.serveBank();
            rig.serveSls(Map.of());
            List<Service> hosts = new CopyOnWriteArrayList<>();
            rig.onClose(() -> hosts.parallelStream().forEach(Service::close));
            IntStream.range(0, HOSTS)
                    .parallel()
                    .forEach(host -> hosts.add(Auctioneer.start(
                            rig.enrol("node" + host, new Name("node" + host), Role.HOST),
                            Listen.loopback(0),
                            limits -> new SimulatedHypervisor(),
                            Clock.systemUTC(),
                            Rig.RANDOM)));
            rig.admin.tycoon("admin grant admin 1000");
            rig.admin.tycoon("create-account all 1");
            AtomicInteger interval = new AtomicInteger(1000);
            DoubleSupplier change =
                    () -> Samples.seconds(() -> rig.admin.tycoon("set-interval all cpu", interval.addAndGet(1000)));
            // The hosts' JVM compiles its code first.
            Samples.of(10, change);
            Samples seconds = Samples.of(9, change);
            Shell.require(
                    rig.agent().status(new HostSet.All(), Optional.empty()).stream()
                                    .filter(host ->
                                            host.get().get(0).cpu().interval().toSeconds() == interval.get())
                                    .count()
                            == HOSTS,
                    "some host does not have the last bid");
            report.work("Changing the bid on " + HOSTS + " hosts with simulated VMs, the whole command");
            report.figure("Tycoon", seconds, "s");
            report.peer("The paper, for 22 hosts", Samples.of(30), "s", seconds);
            report.target("3 s", seconds.median() <= 3);
        }
    }
}
