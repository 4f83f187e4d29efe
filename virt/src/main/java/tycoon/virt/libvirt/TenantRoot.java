package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that a new VM starts with. From then on they are the tenant's, and the host never opens one. */
final class TenantRoot {
    private static final List<String> DIRECTORIES = List.of(
            ".tycoon",
            "dev",
            "etc",
            "etc/ssl",
            "home",
            "mnt",
            "opt",
            "proc",
            "run",
            "srv",
            "sys",
            "usr",
            "var",
            "var/cache",
            "var/lib",
            "var/log");
    private static final List<String> ETC_FILES = List.of("group", "nsswitch.conf", "passwd", "profile");

    private TenantRoot() {}

    static void layOut(Path root) throws IOException {
        HostFiles.directory(root, 0755);
        for (String name : DIRECTORIES) {
            HostFiles.directory(root.resolve(name), 0755);
        }
        HostFiles.directory(root.resolve("root"), 0700);
        HostFiles.directory(root.resolve("tmp"), 01777);
        HostFiles.directory(root.resolve("var/tmp"), 01777);
        Files.createSymbolicLink(root.resolve("var/run"), Path.of("/run"));
        BootRoot.linkIntoUsr(root);

        Path etc = root.resolve("etc");
        for (String name : ETC_FILES) {
            HostFiles.write(etc.resolve(name), HostFiles.resource("etc/" + name), 0644);
        }
        Files.createSymbolicLink(etc.resolve("mtab"), Path.of("/proc/self/mounts"));
        // Links, so that these follow the host's upgrades until the tenant puts something else in their place.
        for (String name : BootRoot.etcEntries()) {
            Files.createSymbolicLink(etc.resolve(name), Path.of("/.tycoon/etc", name));
        }
    }
}
