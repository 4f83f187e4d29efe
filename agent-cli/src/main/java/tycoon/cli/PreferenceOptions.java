package tycoon.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.HostSet;
import tycoon.agent.Preferences;
import tycoon.market.BestResponse;
import tycoon.protocol.host.Blueprint;

/** The options that say what hosts are worth to the user, as a picocli mixin. */
final class PreferenceOptions {
    @Option(names = "--hosts", paramLabel = "HOSTS", description = "Choose only among these. " + Help.HOSTS)
    private Optional<HostSet> hosts = Optional.empty();

    @Option(
            names = "--weights",
            paramLabel = "FILE",
            description =
                    "A CSV of host,weight: what each host is worth to you (default: its cores). Others get no bid.")
    private Optional<Path> weights = Optional.empty();

    @Option(
            names = "--margin",
            paramLabel = "L",
            description = "Keep any credit a second that would buy less than this much weight (default: 0).")
    private double margin;

    @Option(names = "--max-hosts", paramLabel = "N", description = "Bid on no more hosts than this.")
    private Optional<Integer> maxHosts = Optional.empty();

    @Option(
            names = "--min-memory",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Bid enough for each VM to be entitled to this much.")
    private Optional<Long> minMemory = Optional.empty();

    @Mixin
    private BlueprintOptions made;

    @Mixin
    private AccountOption account;

    BestResponse.Restraint restraint(int defaultMaxHosts) {
        try {
            return new BestResponse.Restraint(margin, maxHosts.orElse(defaultMaxHosts));
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
    }

    /** Whether an option was given that means something only in a market. */
    boolean needMarket() {
        return Stream.of(hosts, weights, minMemory).anyMatch(Optional::isPresent)
                || !made.blueprint().equals(Blueprint.ANY);
    }

    Preferences preferences(double memoryPart) {
        try {
            return new Preferences(
                    hosts.orElse(new HostSet.All()),
                    account.name(),
                    weights.map(file -> HostSheet.byName(file, "weight")),
                    restraint(Preferences.MAX_HOSTS),
                    minMemory.orElse(0L),
                    memoryPart,
                    made.blueprint());
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
    }
}
