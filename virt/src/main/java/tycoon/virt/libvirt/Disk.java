package tycoon.virt.libvirt;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import tycoon.virt.Isolation;
import tycoon.virt.VmSpec;

/**
 * A VM's files: one sparse ext4 image. It holds
 *
 * <pre>
 * layout                   "1" if the root needs the host's /usr, "2" if it has its own programs, "3" for a machine
 * host_key, host_key.pub   the ssh server's key
 * ballast                  the space that the tenant may not have; see {@link Ballast}
 * root/                    the tenant's root, and the only part that the tenant sees; a machine's holds disk.qcow2
 * </pre>
 *
 * The owner of {@code root/} says which {@link IdRange} the files are in; while that is none, they are
 * yet to be moved into one.
 */
record Disk(Path image, Path mountPoint) {
    static final long MIN_BYTES = 16L << 20;
    private static final String ON_HOST_PROGRAMS = "1";
    private static final String ON_OWN_PROGRAMS = "2";
    private static final String OF_A_MACHINE = "3";
    private static final long JOURNAL_BYTES = 16L << 20;
    private static final int SET_ID_BITS = 06000;

    boolean exists() {
        return Files.isRegularFile(image, LinkOption.NOFOLLOW_LINKS);
    }

    Path root() {
        return mountPoint.resolve("root");
    }

    String privateHostKey() throws IOException {
        return Files.readString(mountPoint.resolve("host_key"));
    }

    String publicHostKey() throws IOException {
        return Files.readString(mountPoint.resolve("host_key.pub")).strip();
    }

    /** Makes the image, which appears whole or not at all, from files laid out in a scratch directory. */
    void create(VmSpec spec, Path scratch, Bases bases) throws IOException {
        boolean machine = spec.kind() == Isolation.QEMU;
        HostFiles.directory(scratch, 0700);
        HostFiles.write(
                scratch.resolve("layout"),
                (machine ? OF_A_MACHINE : spec.image().isPresent() ? ON_OWN_PROGRAMS : ON_HOST_PROGRAMS) + "\n",
                0600);
        Command.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-C", "", "-f", scratch.resolve("host_key"));
        if (machine) {
            long baseBytes =
                    bases.pin(spec.id(), spec.image().orElseThrow(() -> new IOException("a machine needs an image")));
            // The guest sees a disk of the most that it could be given, and cloud-init grows its root to that.
            Command.run(
                    "qemu-img",
                    "create",
                    "-q",
                    "-f",
                    "qcow2",
                    "-u",
                    "-F",
                    "qcow2",
                    "-b",
                    "base.qcow2",
                    HostFiles.directory(scratch.resolve("root"), 0700)
                            .resolve(overlay().getFileName()),
                    Math.max(baseBytes, (spec.disk().mostBytes() >> 20) << 20));
        } else if (spec.image().isEmpty()) {
            TenantRoot.layOut(scratch.resolve("root"));
        }
        try {
            Files.deleteIfExists(draft());
            Files.createFile(
                    draft(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            lengthen(draft(), spec.disk().mostBytes());
            format(scratch);
            if (!machine && spec.image().isPresent()) {
                new Disk(draft(), mountPoint)
                        .fill(new RootImage(spec.image().get()), spec.disk().initialBytes(), scratch);
            }
            HostFiles.sync(draft());
            Files.move(draft(), image, StandardCopyOption.ATOMIC_MOVE);
            HostFiles.sync(image.resolveSibling("."));
        } finally {
            Files.deleteIfExists(draft());
        }
        HostFiles.deleteTree(scratch);
    }

    private void fill(RootImage from, long limitBytes, Path scratch) throws IOException {
        mount();
        new Ballast(this).fit(limitBytes);
        from.unpack(HostFiles.directory(root(), 0755), scratch);
        HostFiles.own(root(), 0, 0);
        // Another namespace may have a copy of the mount, and then unmounting writes nothing out.
        Command.run("sync", "--file-system", mountPoint);
        Mount.removeAll(mountPoint);
    }

    Isolation kind() throws IOException {
        return layout().equals(OF_A_MACHINE) ? Isolation.QEMU : Isolation.LXC;
    }

    /** All that a machine has changed of its image. */
    Path overlay() {
        return root().resolve("disk.qcow2");
    }

    /** Whether the root came from an image. */
    boolean hasOwnPrograms() throws IOException {
        return layout().equals(ON_OWN_PROGRAMS);
    }

    private String layout() throws IOException {
        return Files.readString(mountPoint.resolve("layout")).strip();
    }

    /** Leaves room for the inode tables, the journal and the kernel's reserve. */
    private static long lengthFor(long mostBytes) {
        return ((mostBytes + mostBytes / 16 + 2 * JOURNAL_BYTES) >> 20) << 20;
    }

    private static void lengthen(Path image, long mostBytes) throws IOException {
        long bytes = lengthFor(mostBytes);
        try (RandomAccessFile file = new RandomAccessFile(image.toFile(), "rw")) {
            if (file.length() < bytes) {
                file.setLength(bytes);
            }
        }
    }

    /** The most that the image takes on the host for its journal and its maps of blocks, whatever it holds. */
    long fixedBytes() throws IOException {
        return JOURNAL_BYTES + (2L << 20) + Files.size(image) / 28_000;
    }

    /**
     * Makes a disk that is not mounted able to hold so much. Its layout lets groups of blocks be added with nothing
     * moved, and the new size is recorded last, so a growth that was cut short is checked and done again.
     */
    void grow(long mostBytes) throws IOException {
        OptionalLong size = formattedBytes();
        // resize2fs leaves out a last group that is too small to use.
        if (size.isEmpty() || size.getAsLong() + (4L << 20) >= lengthFor(mostBytes)) {
            return;
        }
        lengthen(image, mostBytes);
        try {
            Command.run("e2fsck", "-fp", image);
        } catch (IOException mendedOrDamaged) {
            // It also reports failure when it has mended something, and then passes the second time.
            Command.run("e2fsck", "-fp", image);
        }
        Command.run("resize2fs", image);
    }

    /** The size that the superblock states, or empty if there is none. */
    private OptionalLong formattedBytes() throws IOException {
        ByteBuffer block = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel channel = FileChannel.open(image)) {
            channel.read(block, 1024);
        }
        long blocks = Integer.toUnsignedLong(block.getInt(0x4)) | ((long) block.getInt(0x150) << 32);
        return block.getChar(0x38) == 0xEF53 ? OptionalLong.of(blocks * 4096) : OptionalLong.empty();
    }

    /** Writes as little as it can: a hole reads as zeros, so neither the inode tables nor the journal need clearing. */
    private void format(Path contents) throws IOException {
        Command.run(
                "mkfs.ext4",
                "-qF",
                "-Tdefault",
                "-b4096",
                "-m0",
                "-Ometa_bg,^resize_inode",
                "-Elazy_itable_init=1,lazy_journal_init=1,nodiscard",
                "-Jsize=" + (JOURNAL_BYTES >> 20),
                "-d" + contents,
                draft());
    }

    /** The loop device clears itself at the unmount, and space that the tenant frees goes back to the host. */
    void mount() throws IOException {
        HostFiles.directory(mountPoint, 0700);
        try {
            Command.run("mount", "-t", "ext4", "-o", "loop,nosuid,nodev,discard,noinit_itable", image, mountPoint);
        } catch (IOException e) {
            throw new IOException(
                    image + " does not mount; if it is damaged, e2fsck may mend it (" + e.getMessage() + ")", e);
        }
        String layout = layout();
        if (!List.of(ON_HOST_PROGRAMS, ON_OWN_PROGRAMS, OF_A_MACHINE).contains(layout)) {
            throw new IOException(image + " has layout " + layout + ", which needs a newer version of Tycoon");
        }
        Path ballast = new Ballast(this).file();
        if (!Files.exists(ballast)) {
            HostFiles.write(ballast, "", 0600);
        }
    }

    Optional<IdRange> ids() throws IOException {
        return IdRange.containing(HostFiles.number(root(), "uid"));
    }

    /** Hands the tenant's files to another range of ids. The VM must be down. No link is followed. */
    void moveTo(IdRange range) throws IOException {
        HostFiles.own(root(), 0, 0);
        try (Stream<Path> tree = Files.walk(root())) {
            for (Iterator<Path> files = tree.skip(1).iterator(); files.hasNext(); ) {
                move(files.next(), range);
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        HostFiles.own(root(), range.first(), range.first());
    }

    private static void move(Path file, IdRange range) throws IOException {
        int mode = HostFiles.number(file, "mode");
        HostFiles.own(
                file, range.translate(HostFiles.number(file, "uid")), range.translate(HostFiles.number(file, "gid")));
        if ((mode & SET_ID_BITS) != 0 && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            // A change of owner clears these bits.
            Files.setAttribute(file, "unix:mode", mode);
        }
    }

    void delete() throws IOException {
        deleteDraft();
        Files.deleteIfExists(image);
    }

    /** Removes what a crash left of an image that was being made. */
    void deleteDraft() throws IOException {
        Files.deleteIfExists(draft());
    }

    private Path draft() {
        return image.resolveSibling(image.getFileName() + ".new");
    }

    /** What the image will yet take from the host without its use rising, while its VM is down. */
    long unwrittenBytes() {
        try {
            return Math.max(0, fixedBytes() - Libc.allocatedBytes(image));
        } catch (IOException deletedMeanwhile) {
            return 0;
        }
    }
}
