package tycoon.bench;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;

/** What a running JVM takes of the machine. */
record Footprint(ProcessHandle process, Shell shell) {
    double cpuSeconds() {
        return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    double residentMegabytes() {
        return status("VmRSS") * 1024 / 1e6;
    }

    double threads() {
        return status("Threads");
    }

    double files() {
        return requireNonNull(new File("/proc/" + process.pid() + "/fd").list()).length;
    }

    /** What a full collection leaves. */
    double heapMegabytes() {
        String histogram =
                shell.run(Path.of(System.getProperty("java.home"), "bin", "jcmd"), process.pid(), "GC.class_histogram");
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1e6;
    }

    private double status(String field) {
        return Shell.read(Path.of("/proc/" + process.pid() + "/status"))
                .lines()
                .filter(line -> line.startsWith(field + ":"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("[^0-9]", "")))
                .sum();
    }
}
