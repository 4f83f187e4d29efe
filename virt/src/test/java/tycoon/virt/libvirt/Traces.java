package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the processes, mounts, cgroups, loop devices and entries in /run that are a host's. */
final class Traces {
    private Traces() {}

    static List<String> of(Host host) throws IOException {
        List<String> traces =
                new ArrayList<>(List.of(textOf(Path.of("/proc/self/mounts")).split("\n", -1)));
        ProcessHandle.allProcesses()
                .map(process -> process.info().commandLine().orElse(""))
                .forEach(traces::add);
        for (Path hierarchy : Cgroups.detect(Mount.table()).hierarchies()) {
            HostFiles.list(hierarchy).forEach(group -> traces.add(group.toString()));
        }
        for (Path entry : HostFiles.list(Host.RUN_ROOT)) {
            traces.add(entry + " " + entry.toFile().getCanonicalPath());
        }
        HostFiles.list(Path.of("/run/libvirt/libvirt")).forEach(entry -> traces.add(entry.toString()));
        for (Path device : HostFiles.list(Path.of("/sys/block"))) {
            traces.add(textOf(device.resolve("loop/backing_file")));
        }
        return traces.stream()
                .filter(trace -> trace.contains(host.id()) || trace.startsWith(host.directory() + "/"))
                .toList();
    }

    private static String textOf(Path file) {
        try {
            return Files.readString(file, ISO_8859_1);
        } catch (IOException absent) {
            return "";
        }
    }
}
