package tycoon.auctioneer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import tycoon.market.Charging;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Durations;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Sizes;
import tycoon.protocol.host.VmKind;
import tycoon.protocol.sls.Advertisement;
import tycoon.security.PrivateFiles;
import tycoon.virt.IpRange;
import tycoon.virt.NetworkPolicy;

/** The file {@code auctioneer.toml} in a host's directory. */
public final class SettingsFile {
    private static final int VERSION = 1;
    private static final int MAX_IMAGES = 32;
    private static final Duration LONGEST_TIME = Duration.ofDays(36_500);

    private final Path directory;
    private final Path path;

    public SettingsFile(Path directory) {
        this.directory = directory;
        this.path = directory.resolve("auctioneer.toml");
    }

    /** Writes the file, with every setting explained, unless it is there. */
    public void createIfMissing(Capacity capacity) {
        if (Files.exists(path)) {
            return;
        }
        try (InputStream template = requireNonNull(SettingsFile.class.getResourceAsStream("auctioneer.toml"))) {
            write(new String(template.readAllBytes(), UTF_8)
                    .replace("@CPUS@", CpuList.format(capacity.cpus()))
                    .replace(
                            "@CORES@",
                            capacity.cores() == capacity.cpus().size()
                                    ? "# cores = 0.5"
                                    : "cores = " + capacity.cores())
                    .replace("@MEMORY@", exactly(capacity.memoryBytes()))
                    .replace("@DISK@", exactly(capacity.diskBytes())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sets how much memory or disk the host sells, leaving the rest of the file as it is, and says if that is a change. */
    public boolean resize(Resource resource, long bytes) {
        boolean differs = read().capacity().of(resource) != (double) bytes;
        if (differs) {
            write(new TomlFile(path).with("capacity", resource.toString(), exactly(Capacity.requireSize(bytes))));
        }
        return differs;
    }

    public void setMemoryGrace(Duration grace) {
        write(new TomlFile(path).with("market", "memory_grace", grace.toSeconds() + "s"));
    }

    private static String exactly(long bytes) {
        String brief = Sizes.format(bytes);
        if (Sizes.parse(brief) == bytes) {
            return brief;
        }
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + "M" : bytes + "B";
    }

    private void write(String text) {
        try {
            PrivateFiles.directory(directory);
            PrivateFiles.replace(path, text.getBytes(UTF_8));
        } catch (IOException e) {
            throw Failure.ofFile("write", path, e);
        }
    }

    Settings read() {
        TomlFile file = new TomlFile(path);
        if (file.get("version", text -> count(text, 1)).orElse(VERSION) != VERSION) {
            throw file.mistake("version", "this release reads version " + VERSION + "; upgrade Tycoon");
        }
        Map<Resource, Rate> reservePrices = new EnumMap<>(Resource.class);
        for (Resource resource : Resource.values()) {
            file.get("reserve_price." + resource, Rate::parse).ifPresent(price -> reservePrices.put(resource, price));
        }
        Capacity capacity = lessReserve(file, capacity(file));
        Settings settings = new Settings(
                capacity,
                file.get("market.charging", SettingsFile::charging).orElse(Charging.USAGE),
                reservePrices,
                file.get("market.keep_files", SettingsFile::time).orElse(Duration.ofDays(30)),
                file.get("market.memory_grace", SettingsFile::time).orElse(Duration.ofSeconds(30)),
                file.get("limits.accounts", text -> count(text, 1)).orElse(128),
                file.get("limits.accounts_per_user", text -> count(text, 1)).orElse(16),
                file.get("limits.processes", text -> count(text, 32)).orElse(2048),
                owner(file),
                network(file),
                catalogue(file, capacity),
                file.get("labels", SettingsFile::labels).orElse(List.of()),
                reservations(file));
        file.requireNoOthers();
        return settings;
    }

    private Capacity capacity(TomlFile file) {
        Capacity machine = Capacity.ofMachine(directory);
        SortedSet<Integer> cpus =
                file.<SortedSet<Integer>>get("capacity.cpus", CpuList::parse).orElse(machine.cpus());
        if (!machine.cpus().containsAll(cpus)) {
            throw file.mistake("capacity.cpus", "this machine has only CPUs " + CpuList.format(machine.cpus()));
        }
        long memory = file.get("capacity.memory", text -> Capacity.requireMemory(Sizes.parse(text)))
                .orElse(machine.memoryBytes());
        long disk = file.get("capacity.disk", SettingsFile::size).orElse(machine.diskBytes());
        return file.get("capacity.cores", text -> new Capacity(cpus, decimal(text), memory, disk))
                .orElseGet(() -> new Capacity(cpus, cpus.size(), memory, disk));
    }

    /** Takes what the owner keeps out of what is on sale. The owner's CPUs are the machine's first. */
    private static Capacity lessReserve(TomlFile file, Capacity offered) {
        NavigableSet<Integer> cpus = new TreeSet<>(offered.cpus());
        Machine.cpus().stream()
                .limit(file.get("owner.cores", text -> count(text, 0)).orElse(0))
                .forEach(cpus::remove);
        if (cpus.isEmpty()) {
            throw file.mistake("owner.cores", "that leaves no CPU for tenants");
        }
        long left = Machine.memoryBytes()
                - file.get("owner.memory", text -> text.equals("0") ? 0 : Sizes.parse(text))
                        .orElse(0L);
        if (left < Capacity.MIN_BYTES) {
            throw file.mistake(
                    "owner.memory", "that leaves no memory for tenants, of " + Sizes.format(Machine.memoryBytes()));
        }
        return new Capacity(
                cpus,
                Math.min(offered.cores(), cpus.size()),
                Math.min(offered.memoryBytes(), left),
                offered.diskBytes());
    }

    private static Optional<OwnerWatch.Rule> owner(TomlFile file) {
        Optional<Double> above = file.get("owner.freeze_above", SettingsFile::decimal);
        Duration freezeAfter =
                file.get("owner.freeze_after", SettingsFile::time).orElse(Duration.ofSeconds(3));
        Optional<Double> below = file.get("owner.thaw_below", SettingsFile::decimal);
        Duration thawAfter = file.get("owner.thaw_after", SettingsFile::time).orElse(Duration.ofSeconds(30));
        if (above.filter(cores -> cores == 0).isPresent()) {
            throw file.mistake("owner.freeze_above", "at 0 no VM would ever run; leave it out to freeze none");
        } else if (below.filter(cores -> cores == 0 || cores > above.orElse(0.0))
                .isPresent()) {
            throw file.mistake("owner.thaw_below", "it must be above 0 and at most owner.freeze_above");
        }
        return above.map(cores -> new OwnerWatch.Rule(cores, freezeAfter, below.orElse(cores / 2), thawAfter));
    }

    private static Reservations reservations(TomlFile file) {
        Reservations reservations = new Reservations(
                file.get("reservations.share", SettingsFile::decimal).orElse(0.0),
                file.get("reservations.price", Rate::parse).orElse(Rate.ZERO),
                file.get("reservations.longest", SettingsFile::time).orElse(Reservations.NONE.longest()));
        if (reservations.share() > Reservations.MAX_SHARE) {
            throw file.mistake(
                    "reservations.share", "it is a fraction of the host, from 0 to " + Reservations.MAX_SHARE);
        } else if (reservations.share() > 0 && reservations.price().isZero()) {
            throw file.mistake("reservations.share", "it needs a reservations.price above 0");
        }
        return reservations;
    }

    private static NetworkPolicy network(TomlFile file) {
        List<IpRange> nameServers =
                file.get("network.name_servers", SettingsFile::ranges).orElse(List.of());
        if (nameServers.stream().anyMatch(range -> range.prefixLength() != Integer.SIZE)) {
            throw file.mistake("network.name_servers", "give addresses, not ranges");
        }
        return new NetworkPolicy(
                file.get("network.enabled", SettingsFile::truth).orElse(true),
                file.get("network.allow", SettingsFile::ranges).orElse(List.of()),
                file.get("network.deny", SettingsFile::ranges).orElse(List.of()),
                nameServers);
    }

    private static List<IpRange> ranges(String text) {
        return words(text).map(IpRange::parse).toList();
    }

    private static List<Name> labels(String text) {
        return Advertisement.requireLabels(
                words(text.toLowerCase(Locale.ROOT)).map(Name::new).toList());
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split("[,;\\s]+")).filter(word -> !word.isEmpty());
    }

    private static boolean truth(String text) {
        if (!text.matches("(?i)true|false")) {
            throw new IllegalArgumentException("'" + text + "' is neither true nor false");
        }
        return Boolean.parseBoolean(text);
    }

    private Catalogue catalogue(TomlFile file, Capacity capacity) {
        List<VmKind> kinds = file.get(
                        "kinds",
                        text -> words(text).map(VmKind::parse).distinct().toList())
                .orElse(List.of(VmKind.LXC));
        Catalogue catalogue = new Catalogue(
                kinds,
                images(file, kinds),
                Math.min(
                        capacity.memoryBytes(),
                        file.get("qemu.memory", SettingsFile::size).orElse(Catalogue.USUAL_MACHINE_BYTES)));
        if (kinds.isEmpty()) {
            throw file.mistake("kinds", "name lxc, qemu or both");
        } else if (kinds.contains(VmKind.QEMU)
                && catalogue.firstImage(VmKind.QEMU).isEmpty()) {
            throw file.mistake("kinds", "qemu needs a cloud image to boot: add a qcow2 file under [images]");
        } else if (kinds.contains(VmKind.QEMU) && catalogue.machineBytes() < catalogue.floorBytes(VmKind.QEMU)) {
            throw file.mistake(
                    "kinds",
                    "a machine needs " + Sizes.format(catalogue.floorBytes(VmKind.QEMU))
                            + ": raise capacity.memory or qemu.memory");
        }
        return catalogue;
    }

    /** A relative path starts from the host's directory. */
    private SortedMap<Name, Catalogue.Image> images(TomlFile file, List<VmKind> kinds) {
        SortedMap<Name, Catalogue.Image> images = new TreeMap<>();
        file.eachIn("images", (name, text) -> {
            Path image = directory.resolve(text).toAbsolutePath();
            if (text.isEmpty() || !Files.exists(image)) {
                throw new IllegalArgumentException("there is no directory, tarball or qcow2 file '" + text + "'");
            } else if (images.size() == MAX_IMAGES) {
                throw new IllegalArgumentException("a host offers at most " + MAX_IMAGES + " images");
            }
            Catalogue.Image found = Catalogue.Image.at(image);
            if (!kinds.contains(found.kind()) && !kinds.isEmpty()) {
                throw new IllegalArgumentException("it makes VMs of the kind " + found.kind() + ": add that to kinds");
            }
            images.put(new Name(name), found);
        });
        return images;
    }

    private static long size(String text) {
        return Capacity.requireSize(Sizes.parse(text));
    }

    private static double decimal(String text) {
        if (!text.matches("[0-9]{1,9}(\\.[0-9]{1,20})?")) {
            throw new IllegalArgumentException("'" + text + "' is not a number such as 2 or 0.5");
        }
        return Double.parseDouble(text);
    }

    private static int count(String text, int least) {
        if (!text.matches("[0-9]{1,6}") || Integer.parseInt(text) < least) {
            throw new IllegalArgumentException("'" + text + "' is not a whole number from " + least + " to 999999");
        }
        return Integer.parseInt(text);
    }

    private static Charging charging(String text) {
        return Stream.of(Charging.values())
                .filter(charging -> charging.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("'" + text + "' is neither \"usage\" nor \"contended\""));
    }

    /** A bare number would be seconds, and an operator who meant days would erase tenants' files. */
    private static Duration time(String text) {
        Duration time = Durations.parse(text);
        if (text.matches("[0-9]+") || time.isZero() || time.compareTo(LONGEST_TIME) > 0) {
            throw new IllegalArgumentException(
                    "write a time with its unit, from \"1s\" to \"36500d\", not '" + text + "'");
        }
        return time;
    }
}
