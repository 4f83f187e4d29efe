package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.virt.VmId;

/**
 * Where one host keeps things, and what it calls them.
 *
 * @param id comes from the directory's real path: a copy of the directory is another host, and what a host left running
 *     can be found even after its directory was deleted
 */
record Host(Path directory, String id) {
    static final Path RUN_ROOT = Path.of("/run/tycoon");
    private static final int ID_BYTES = 6;
    private static final Pattern VM_NAME = Pattern.compile("vm([1-9][0-9]{0,17})");
    private static final Pattern IMAGE_NAME = Pattern.compile(VM_NAME.pattern() + "\\.ext4");
    private static final Pattern DRAFT_NAME = Pattern.compile(IMAGE_NAME.pattern() + "\\.new");

    static Host at(Path directory) throws IOException {
        Path real = realPath(directory.toAbsolutePath());
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(real.toString().getBytes(UTF_8));
            return new Host(real, HexFormat.of().formatHex(digest, 0, ID_BYTES));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    private static Path realPath(Path path) throws IOException {
        Path parent = path.getParent();
        if (parent == null || Files.exists(path)) {
            return path.toRealPath();
        }
        return realPath(parent).resolve(path.getFileName()).normalize();
    }

    Path image(VmId vm) {
        return directory.resolve(vm + ".ext4");
    }

    Path run() {
        return RUN_ROOT.resolve(id);
    }

    Path run(VmId vm) {
        return run().resolve(vm.toString());
    }

    String domain(VmId vm) {
        return "tycoon-" + id + "-" + vm;
    }

    /** Has no dash, which systemd would read as a level of nesting. */
    String partition() {
        return "tycoon" + id;
    }

    /** The VMs that are up, or that left something behind. */
    List<VmId> vmsInRun() throws IOException {
        return vmsIn(run(), VM_NAME);
    }

    /** Removes the disks that a crash left half made. Only whoever holds the directory's lock may. */
    void deleteDrafts() throws IOException {
        for (VmId vm : vmsIn(directory, DRAFT_NAME)) {
            new Disk(image(vm), run(vm)).deleteDraft();
        }
    }

    List<VmId> vmsStored() throws IOException {
        return vmsIn(directory, IMAGE_NAME);
    }

    private static List<VmId> vmsIn(Path place, Pattern names) throws IOException {
        return HostFiles.list(place).stream()
                .map(entry -> names.matcher(entry.getFileName().toString()))
                .filter(Matcher::matches)
                .map(name -> new VmId(Long.parseLong(name.group(1))))
                .toList();
    }

    /** Mounts the run directory. It is shared, so that a libvirtd in another namespace sees disks mounted later. */
    void createRun() throws IOException {
        if (!Poll.until(Duration.ofSeconds(5), this::tryCreateRun)) {
            throw new IOException("cannot create " + run());
        }
        if (!Mount.existsAt(run())) {
            Command.run("mount", "-t", "tmpfs", "-o", "mode=711,size=64m,nosuid,nodev", "tycoon", run());
        }
        Command.run("mount", "--make-shared", run());
        HostFiles.write(run().resolve("directory"), directory + "\n", 0600);
    }

    private boolean tryCreateRun() throws IOException {
        try {
            Files.setAttribute(Files.createDirectories(RUN_ROOT), "unix:mode", 0755);
            HostFiles.directory(run(), 0711);
            return true;
        } catch (NoSuchFileException | FileAlreadyExistsException anotherHostCameOrLeft) {
            return false;
        }
    }

    void removeRun() throws IOException {
        Mount.removeAll(run());
        try {
            Files.deleteIfExists(RUN_ROOT);
        } catch (DirectoryNotEmptyException otherHostsRemain) {
            // The last one to leave removes it.
        }
    }
}
