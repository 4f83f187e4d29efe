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
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Stream;
import tycoon.market.Charging;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Durations;
import tycoon.protocol.Failure;
import tycoon.protocol.Sizes;
import tycoon.security.PrivateFiles;

/** The file {@code auctioneer.toml} in a host's directory. */
public final class SettingsFile {
    private static final int VERSION = 1;
    private static final Duration LONGEST_KEEP = Duration.ofDays(36_500);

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
        Settings settings = new Settings(
                capacity(file),
                file.get("market.charging", SettingsFile::charging).orElse(Charging.USAGE),
                reservePrices,
                file.get("market.keep_files", SettingsFile::keepFiles).orElse(Duration.ofDays(30)),
                file.get("limits.accounts", text -> count(text, 1)).orElse(128),
                file.get("limits.accounts_per_user", text -> count(text, 1)).orElse(16),
                file.get("limits.processes", text -> count(text, 32)).orElse(2048));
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
    private static Duration keepFiles(String text) {
        Duration time = Durations.parse(text);
        if (text.matches("[0-9]+") || time.isZero() || time.compareTo(LONGEST_KEEP) > 0) {
            throw new IllegalArgumentException(
                    "write a time with its unit, from \"1s\" to \"36500d\", not '" + text + "'");
        }
        return time;
    }
}
