package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import tycoon.virt.NetworkPolicy;
import tycoon.virt.VmSpec;

/** The small disk from which cloud-init takes a guest's name, keys and address: its NoCloud source. */
record Seed(Path directory) {
    /** Writes it, readable by its owner alone, and returns it. */
    Path write(VmSpec spec, Disk disk, NetworkPolicy policy) throws IOException {
        Path files = HostFiles.directory(directory.resolve("seed"), 0700);
        String keys = spec.loginKeys().stream().map(key -> key.strip() + "\n").collect(Collectors.joining());
        // The key names the instance, which a copy of the host's directory therefore keeps.
        String id = UUID.nameUUIDFromBytes(disk.publicHostKey().getBytes(UTF_8)).toString();
        HostFiles.write(
                files.resolve("meta-data"),
                "instance-id: " + id + "\nlocal-hostname: \"" + spec.hostname() + "\"\n",
                0600);
        HostFiles.write(
                files.resolve("user-data"),
                HostFiles.fill(
                        "user-data.yaml",
                        Map.of(
                                "privateKey",
                                disk.privateHostKey().replace("\n", "\\n"),
                                "publicKey",
                                disk.publicHostKey(),
                                "loginKeys",
                                Base64.getEncoder().encodeToString(keys.getBytes(UTF_8)))),
                0600);
        HostFiles.write(
                files.resolve("network-config"),
                HostFiles.fill(
                        "network-config.yaml",
                        Map.of(
                                "mac",
                                QemuGuest.MAC,
                                "nameServers",
                                String.join(", ", NameServers.of(policy).asVmSeesThem()))),
                0600);
        Path image = HostFiles.write(directory.resolve("seed.iso"), "", 0600);
        Command.run("genisoimage", "-quiet", "-volid", "cidata", "-joliet", "-rock", "-output", image, files);
        HostFiles.deleteTree(files);
        return image;
    }
}
