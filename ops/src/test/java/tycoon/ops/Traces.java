package tycoon.ops;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a market's hosts have on this machine, as the kernel lists it. */
record Traces(Path directory, List<String> hostIds) {
    /** Notes the names that a running market's hosts go by. */
    static Traces of(Path directory) {
        return new Traces(
                directory,
                list(Path.of("/run/tycoon"))
                        .filter(run -> readIfThere(run.resolve("directory")).startsWith(directory.toString()))
                        .map(run -> run.getFileName().toString())
                        .toList());
    }

    List<String> find() {
        Stream<String> processes = list(Path.of("/proc"))
                .filter(process -> process.getFileName().toString().matches("[0-9]+"))
                .map(process -> readIfThere(process.resolve("cmdline")) + readIfThere(process.resolve("cgroup")));
        Stream<String> mounts = readIfThere(Path.of("/proc/self/mountinfo")).lines();
        Stream<String> loops =
                list(Path.of("/sys/block")).map(device -> readIfThere(device.resolve("loop/backing_file")));
        Stream<String> cgroups = list(Path.of("/sys/fs/cgroup"))
                .flatMap(top -> Stream.concat(Stream.of(top), list(top)))
                .map(Path::toString);
        Stream<String> run = list(Path.of("/run/tycoon")).map(Path::toString);
        return Stream.of(processes, mounts, loops, cgroups, run)
                .flatMap(Function.identity())
                .filter(trace ->
                        trace.contains(directory.toString()) || hostIds.stream().anyMatch(trace::contains))
                .toList();
    }

    private static Stream<Path> list(Path directory) {
        File[] files = directory.toFile().listFiles();
        return files == null ? Stream.empty() : Stream.of(files).map(File::toPath);
    }

    private static String readIfThere(Path file) {
        try {
            return Run.read(file);
        } catch (UncheckedIOException gone) {
            return "";
        }
    }
}
