package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.OptionalInt;

/** Whether machines can use KVM. Their QEMU is never root, nor in root's group, so it is not enough that we can. */
record Kvm(Path device) {
    private static final int GROUP_READS_AND_WRITES = 0060;
    private static final int ALL_READ_AND_WRITE = 0006;

    static Kvm under(Path root) {
        return new Kvm(root.resolve("dev/kvm"));
    }

    /** The group in which a QEMU can open the device: its own, if that will do. Empty if it must emulate. */
    OptionalInt groupFor(int own) {
        try (FileChannel opens = FileChannel.open(device, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return groupFor(own, HostFiles.number(device, "mode"), HostFiles.number(device, "gid"));
        } catch (IOException absent) {
            return OptionalInt.empty();
        }
    }

    static OptionalInt groupFor(int own, int mode, int owners) {
        if ((mode & ALL_READ_AND_WRITE) == ALL_READ_AND_WRITE) {
            return OptionalInt.of(own);
        }
        return owners != 0 && (mode & GROUP_READS_AND_WRITES) == GROUP_READS_AND_WRITES
                ? OptionalInt.of(owners)
                : OptionalInt.empty();
    }

    String describe() {
        if (groupFor(0).isPresent()) {
            return "available";
        }
        return Files.exists(device)
                ? "closed to guests, so they are emulated, and slow; give /dev/kvm the group kvm and the mode 660"
                : "none, so guests are emulated, and slow";
    }
}
