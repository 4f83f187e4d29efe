package tycoon.ops;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Measures the CPU that tenants get, from inside their VMs, so that it does not rest on the auctioneer's word. */
final class Work {
    private static final String OVER_SIX_SECONDS = """
            ticks() { for p in $(pgrep sha256sum); do cat /proc/$p/stat; done | { t=0; while read -ra f; do t=$((t + f[13] + f[14])); done; echo $t; }; }
            while (( $(date +%%s) < %d )); do sleep 0.1; done
            before=$(ticks); sleep 6; echo $(( $(ticks) - before ))
            """;

    private Work() {}

    /** Each tenant's part of the CPU time that they all get over the same six seconds. */
    static List<Double> shares(String host, User... tenants) {
        String script = OVER_SIX_SECONDS.formatted(Instant.now().getEpochSecond() + 4);
        List<Run> runs = Stream.of(tenants)
                .map(tenant -> tenant.begin("ssh " + host + " --", script))
                .toList();
        List<Double> ticks =
                runs.stream().map(run -> Double.parseDouble(run.end().ok())).toList();
        double all = ticks.stream().mapToDouble(Double::doubleValue).sum();
        return ticks.stream().map(part -> part / all).toList();
    }
}
