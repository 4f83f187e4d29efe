package tycoon.bench;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.agent.Agent;
import tycoon.agent.HostSet;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;

/** An hour of accounts, logins, bids, payments and jobs, to see whether anything is left behind. */
final class Soak {
    private static final Duration WARM_UP = Duration.ofMinutes(10);
    private static final Duration LENGTH = Duration.ofHours(1);
    private static final Duration CYCLE = Duration.ofSeconds(20);
    private static final List<String> SERVICES = List.of("bank", "sls", "host0", "broker");

    private Soak() {}

    static void run(Report report) {
        try (Rig rig = new Rig()) {
            rig.up(1, "2G");
            rig.open("default", Duration.ofDays(1));
            long start = System.nanoTime();
            long nextCensus = start + WARM_UP.toNanos();
            for (int cycles = 1; nextCensus - start <= LENGTH.toNanos(); cycles++) {
                cycle(rig);
                Shell.sleepUntil(start + cycles * CYCLE.toNanos());
                if (System.nanoTime() - nextCensus >= 0) {
                    report.work("After " + Math.round((System.nanoTime() - start) / 60e9) + " minutes and " + cycles
                            + " cycles");
                    census(report, rig);
                    nextCensus += WARM_UP.toNanos();
                }
            }
            Optional<String> fault =
                    rig.agent().operator().audit(progress -> {}).fault();
            Shell.require(fault.isEmpty(), "the audit found " + fault);
        }
    }

    private static void cycle(Rig rig) {
        Agent agent = rig.agent();
        HostSet host = HostSet.of(Rig.HOST);
        Name account = new Name("brief");
        rig.open(account.text(), Duration.ofHours(1));
        rig.ssh(account.text(), "head -c 8M /dev/urandom | gzip >file");
        for (int step = 1; step <= 20; step++) {
            agent.fund(
                            host,
                            account,
                            Resource.CPU,
                            Credits.parse("0.01"),
                            Duration.ofMinutes(10L * step),
                            Optional.empty())
                    .get(0)
                    .get();
            agent.transfer(new BankApi.Payment(Rig.HOST, Credits.parse("0.01"), Optional.empty()));
            agent.status(new HostSet.All(), Optional.empty()).get(0).get();
        }
        rig.admin.tycoon("submit --budget 1 --wait --array 1-25 -- echo done");
        agent.deleteAccount(host, account).get(0).get();
    }

    private static void census(Report report, Rig rig) {
        for (String service : SERVICES) {
            Footprint process = rig.footprint(service);
            report.out()
                    .printf(
                            "  %-8s %5.1f MB live heap, %4.0f MB resident, %3.0f threads, %3.0f files%n",
                            service,
                            process.heapMegabytes(),
                            process.residentMegabytes(),
                            process.threads(),
                            process.files());
        }
        // The record of the VM that stays up names its group, which lies in the host's.
        String groups = """
        run=$(dirname "$(grep -lF "$0" /run/tycoon/*/directory)")
        find /sys/fs/cgroup -type d -path "*/$(sed -n '4s,/.*,,p' "$run/vm1/up")/*" 2>/dev/null | wc -l
        """;
        report.figure(
                "The host's cgroups",
                Samples.of(Double.parseDouble(rig.admin.run("sh", "-c", groups, rig.path("market")))),
                "");
    }
}
