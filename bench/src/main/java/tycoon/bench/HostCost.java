package tycoon.bench;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** What the auctioneer itself takes, with VMs that are up, charged and idle. */
final class HostCost {
    /** Three make a minute, in which each of the auctioneer's regular duties falls. */
    private static final Duration WINDOW = Duration.ofSeconds(20);

    private HostCost() {}

    static void run(Report report) {
        try (Rig rig = new Rig()) {
            rig.up(1, "8G");
            rig.allowAccounts(100);
            measure(report, rig, 0, 10, 1);
            measure(report, rig, 10, 100, 5);
        }
    }

    private static void measure(Report report, Rig rig, int opened, int vms, int mostPercent) {
        IntStream.range(opened, vms).parallel().forEach(vm -> rig.open("vm" + vm, Duration.ofHours(10)));
        // With Slurm's turn, this leaves the auctioneer time to compile its code and come to rest.
        Shell.sleep(Duration.ofMinutes(1));
        List<Double> slurmd = rig.admin.slurm("cost", 3, vms);
        Footprint auctioneer = rig.footprint("host0");
        Samples percent = Samples.of(3, () -> {
            double before = auctioneer.cpuSeconds();
            Shell.sleep(WINDOW);
            return 100 * (auctioneer.cpuSeconds() - before) / WINDOW.toSeconds();
        });
        Samples resident = Samples.of(auctioneer.residentMegabytes());
        report.work("The auctioneer's own cost with " + vms + " VMs, beside slurmd with as many jobs");
        report.figure("Tycoon", percent, "% of a core");
        report.peer("slurmd", new Samples(slurmd.subList(0, 3)), "% of a core", percent);
        report.target(mostPercent + "% of a core", percent.median() <= mostPercent);
        report.figure("Tycoon", resident, "MB resident");
        report.peer("slurmd", Samples.of(slurmd.get(3)), "MB resident", resident);
        report.target("200 MB", resident.median() <= 200);
    }
}
