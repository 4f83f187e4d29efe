package tycoon.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.agent.HostSet;
import tycoon.protocol.Name;

/** The CPU that tenants get. It is timed from inside their VMs, so that it does not rest on the auctioneer's word. */
final class Cpu {
    private static final int SECONDS = 30;
    private static final List<String> MIXES = List.of("2:1 3:1 4:1", "1:4 3:4", "5:1 3:1 2:8", "8:1 1:1 2:3");
    private static final String METER = """
            nanos() { for p in $(pgrep sha256sum); do cat /proc/$p/schedstat; done | awk '{ s += $1 } END { printf "%%.0f", s }'; }
            sleep $((%d - ${EPOCHREALTIME/./}))e-6 || exit
            before=$(nanos); sleep %d; echo $(($(nanos) - before))e-9
            """;
    private static final String SUM =
            "start=$(date +%s%N); perl -e '$sum += $_ * $_ % 7 for 1..4e7'; echo $(($(date +%s%N) - start))e-9";

    record Tenant(int bid, int threads) {}

    private Cpu() {}

    /** A script that leaves some processes spinning. */
    static String busy(int threads) {
        return "for i in $(seq " + threads + "); do timeout 600 sha256sum /dev/zero & done >/dev/null 2>&1";
    }

    static void shares(Report report) {
        report.work("CPU delivered against CPU due, over " + SECONDS
                + " s: the worst miss of any tenant, for mixes of BID:THREADS");
        List<Double> ours = new ArrayList<>();
        List<Double> plain = new ArrayList<>();
        try (Rig rig = new Rig()) {
            rig.up(1, "4G");
            int cores = Runtime.getRuntime().availableProcessors();
            for (String mix : MIXES) {
                List<Tenant> tenants = Stream.of(mix.split(" "))
                        .map(tenant -> tenant.split(":", -1))
                        .map(parts -> new Tenant(Integer.parseInt(parts[0]), Integer.parseInt(parts[1])))
                        .toList();
                List<Double> seconds = inVms(rig, tenants);
                ours.add(worstMiss(tenants, seconds, cores));
                plain.add(worstMiss(
                        tenants, rig.admin.peer("weights", (Object[]) (SECONDS + " " + mix).split(" ")), cores));
                report.figure(
                        mix,
                        Samples.of(ours.get(ours.size() - 1)),
                        "points, and " + Samples.rounded(plain.get(plain.size() - 1)) + " by weights; "
                                + Samples.rounded(100 * sum(seconds) / SECONDS / cores) + "% used");
            }
        }
        report.figure("Tycoon", new Samples(ours), "points");
        report.peer("Plain cgroup weights", new Samples(plain), "points", new Samples(ours));
        report.target("within 1 point", Collections.max(ours) <= 1);
    }

    private static List<Double> inVms(Rig rig, List<Tenant> tenants) {
        List<String> accounts =
                IntStream.range(0, tenants.size()).mapToObj(vm -> "vm" + vm).toList();
        for (int vm = 0; vm < tenants.size(); vm++) {
            rig.open(
                    accounts.get(vm),
                    Duration.ofSeconds(120_000 / tenants.get(vm).bid()));
            rig.ssh(accounts.get(vm), busy(tenants.get(vm).threads()));
        }
        String meter = METER.formatted(
                1000 * Instant.now().plusSeconds(2L * tenants.size() + 1).toEpochMilli(), SECONDS);
        List<Double> seconds = accounts.stream()
                .map(account -> CompletableFuture.supplyAsync(
                        () -> Double.valueOf(rig.ssh(account, meter)), work -> new Thread(work).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        accounts.forEach(account -> rig.agent()
                .deleteAccount(HostSet.of(Rig.HOST), new Name(account))
                .get(0)
                .get());
        return seconds;
    }

    /** In points of the host. The due divides what the tenants got together by bid, with nobody over a core a thread. */
    static double worstMiss(List<Tenant> tenants, List<Double> seconds, int cores) {
        double low = 0;
        double high = sum(seconds);
        for (int step = 0; step < Double.SIZE; step++) {
            double level = (low + high) / 2;
            if (tenants.stream().mapToDouble(tenant -> due(tenant, level)).sum() < sum(seconds)) {
                low = level;
            } else {
                high = level;
            }
        }
        double level = high;
        return IntStream.range(0, tenants.size())
                .mapToDouble(vm -> 100 * Math.abs(seconds.get(vm) - due(tenants.get(vm), level)) / SECONDS / cores)
                .max()
                .orElseThrow();
    }

    private static double due(Tenant tenant, double level) {
        return Math.min(tenant.threads() * (double) SECONDS, level * tenant.bid());
    }

    private static double sum(List<Double> seconds) {
        return seconds.stream().mapToDouble(Double::doubleValue).sum();
    }

    static void overhead(Report report) {
        try (Rig rig = new Rig()) {
            rig.up(1, "4G");
            rig.open("default", Duration.ofHours(1));
            // The pause lets the command that logged in come to rest.
            List<Samples> speeds = Samples.inTurns(
                    11,
                    () -> 1 / Double.parseDouble(rig.ssh("default", "sleep 0.5; " + SUM)),
                    () -> 1 / Double.parseDouble(rig.admin.run("sh", "-c", "sleep 0.5; " + SUM)));
            report.work("CPU-bound work, one thread of Perl");
            report.figure("In a VM", speeds.get(0), "runs a second");
            report.target(
                    "99%", report.peer("On the bare host", speeds.get(1), "runs a second", speeds.get(0)) >= 0.99);
        }
    }
}
