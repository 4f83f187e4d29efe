package tycoon.ops;

import java.time.Instant;
import java.util.List;

/** Measures the CPU that tenants get, from inside their VMs, so that it does not rest on the auctioneer's word. */
final class Work {
    private static final String SCRIPT = """
            workers=$(pgrep sha256sum)
            ticks() { t=0; for p in $workers; do read -ra f < /proc/$p/stat; t=$((t + f[13] + f[14])); done; }
            wait=$((%d - ${EPOCHREALTIME/./}))
            (( wait < 0 )) || sleep ${wait}e-6
            ticks; before=$t; sleep %d; ticks; echo $((t - before))
            """;
    private static final double TICKS_A_SECOND = 100;

    private Work() {}

    /** The CPU seconds that each tenant's work gets over the same stretch of time. */
    static List<Double> seconds(String host, int length, List<User> tenants) {
        Instant start = Instant.now().plusSeconds(2L * tenants.size());
        String script = SCRIPT.formatted(1000 * start.toEpochMilli(), length);
        List<Run> runs = tenants.stream()
                .map(tenant -> tenant.begin("ssh " + host + " --", script))
                .toList();
        return runs.stream()
                .map(run -> Double.parseDouble(run.end().ok()) / TICKS_A_SECOND)
                .toList();
    }

    /** Each tenant's part of the CPU time that they all get over six seconds. */
    static List<Double> shares(String host, User... tenants) {
        List<Double> seconds = seconds(host, 6, List.of(tenants));
        double all = seconds.stream().mapToDouble(Double::doubleValue).sum();
        return seconds.stream().map(part -> part / all).toList();
    }
}
