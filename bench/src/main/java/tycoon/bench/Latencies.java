package tycoon.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import tycoon.agent.HostSet;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.HostClient;

/** How long a user waits. */
final class Latencies {
    private static final int BUSY_VMS = 20;
    private static final int BIDS = 500;

    private Latencies() {}

    /** The program that an empty JVM runs. */
    static final class Nothing {
        private Nothing() {}

        public static void main(String[] none) {
            // Starting and ending are what is measured.
        }
    }

    /** A host answers once the weights are set, so the whole round trip is no less than the time until then. */
    static void bids(Report report) {
        try (Rig rig = new Rig()) {
            rig.up(1, "4G");
            rig.allowAccounts(BUSY_VMS);
            IntStream.range(0, BUSY_VMS).parallel().forEach(vm -> rig.open("vm" + vm, Duration.ofHours(10)));
            IntStream.range(0, BUSY_VMS).parallel().forEach(vm -> rig.ssh("vm" + vm, Cpu.busy(1)));
            HostClient host = new HostClient(
                    rig.caller(), rig.agent().hosts().get(0).advertisement().peer());
            Random random = new Random(1);
            DoubleSupplier bid = () -> {
                Shell.sleep(Duration.ofMillis(random.nextInt(100)));
                HostApi.Pace pace = new HostApi.Pace(
                        Resource.CPU, Duration.ofMinutes(300 + random.nextInt(600)), Optional.empty(), Instant.now());
                return 1000 * Samples.seconds(() -> host.setInterval(new Name("vm" + random.nextInt(BUSY_VMS)), pace));
            };
            Samples.of(BIDS / 2, bid);
            Samples millis = Samples.of(BIDS, bid);
            Shell.require(host.accounts().stream().allMatch(vm -> vm.cpu().usage() > 0), "some VM was not busy");
            report.work("A bid, until its share is in force, with " + BUSY_VMS + " busy VMs");
            report.figure("Tycoon", millis, "ms");
            report.figure("At the 99th percentile", Samples.of(millis.percentile(0.99)), "ms");
            report.peer("The paper's period", Samples.of(10_000), "ms", millis);
            report.target("50 ms at the 99th percentile", millis.percentile(0.99) <= 50);
        }
    }

    static void commands(Report report) {
        try (Rig rig = new Rig()) {
            rig.up(1, "4G");
            AtomicInteger accounts = new AtomicInteger();
            Samples create = Samples.of(9, () -> {
                String account = "vm" + accounts.incrementAndGet();
                double seconds = Samples.seconds(() -> {
                    rig.admin.tycoon("create-account host0 1 --account", account);
                    rig.ssh(account, "true");
                });
                rig.agent()
                        .deleteAccount(HostSet.of(Rig.HOST), new Name(account))
                        .get(0)
                        .get();
                return seconds;
            });
            report.work("create-account, until a first ssh command returns");
            report.figure("Tycoon", create, "s");
            report.target("2 s", create.median() <= 2);

            rig.open("default", Duration.ofHours(1));
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            List<Samples> starts = Samples.inTurns(
                    21,
                    () -> Samples.seconds(() -> rig.admin.tycoon("status host0")),
                    () -> Samples.seconds(() -> rig.admin.run(
                            java, "-cp", Shell.CHECKOUT.resolve("bench/target/classes"), Nothing.class.getName())));
            report.work("tycoon status host0, the whole process");
            report.figure("Tycoon", starts.get(0), "s");
            double ratio = report.peer("An empty JVM", starts.get(1), "s", starts.get(0));
            report.peer("squeue", new Samples(rig.admin.slurm("squeue", 21, 0)), "s", starts.get(0));
            report.target("6 times the empty JVM", ratio <= 6);
        }
    }
}
