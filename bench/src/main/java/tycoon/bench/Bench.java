package tycoon.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What {@code ops/bench} runs. A target that is missed is printed as such, and is no failure. */
public final class Bench {
    /** It takes an hour, so it runs only when it is named. */
    private static final String SOAK = "Soak";

    private Bench() {}

    public static void main(String[] names) {
        Map<String, Consumer<Report>> all = new LinkedHashMap<>();
        all.put("Bids", Latencies::bids);
        all.put("Hosts", ManyHosts::run);
        all.put("Commands", Latencies::commands);
        all.put("CpuShares", Cpu::shares);
        all.put("Overhead", Cpu::overhead);
        all.put("Auctioneer", HostCost::run);
        all.put("Transfers", Transfers::beside);
        all.put("Ledger", Transfers::growth);
        all.put("Leases", Leases::run);
        all.put("Connections", Leases::connections);
        all.put("BestResponse", Responses::run);
        all.put("Tasks", Tasks::run);
        all.put(SOAK, Soak::run);
        List<String> chosen = names.length > 0
                ? List.of(names)
                : all.keySet().stream().filter(name -> !name.equals(SOAK)).toList();
        if (!all.keySet().containsAll(chosen)) {
            System.out.println("The benchmarks are: " + String.join(" ", all.keySet()));
            System.exit(chosen.equals(List.of("--list")) ? 0 : 2);
        }
        Report report = new Report(System.out);
        report.note(machine());
        boolean failed = false;
        for (String name : chosen) {
            try {
                requireNonNull(all.get(name)).accept(report);
            } catch (RuntimeException e) {
                report.note(name + " failed: " + e);
                failed = true;
            }
        }
        System.exit(failed ? 1 : 0);
    }

    private static String machine() {
        String model = Shell.read(Path.of("/proc/cpuinfo"))
                .lines()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.replaceFirst(".*: ", ""))
                .findFirst()
                .orElse("");
        return Runtime.getRuntime().availableProcessors() + " cores, " + model + ", Linux "
                + System.getProperty("os.version") + ", Java "
                + Runtime.version().feature() + ". Figures are medians, with the range and the number of runs.";
    }
}
