package tycoon.ops;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.protocol.JsonFile;
import tycoon.protocol.Name;

/**
 * The shape of a market on this machine, kept in its directory as {@code market.json}.
 *
 * @param port the bank's; the SLS, the hosts and the broker take those after it
 */
record Layout(int version, int port, int hosts) {
    static final Path DEFAULT_DIRECTORY = Path.of("/var/lib/tycoon/local");
    static final int VERSION = 1;

    private static final int MAX_HOSTS = 32;

    Layout {
        if (hosts < 1 || hosts > MAX_HOSTS) {
            throw new IllegalArgumentException("one machine runs from 1 to " + MAX_HOSTS + " hosts, not " + hosts);
        }
        int highest = 65_535 - ServiceKind.BROKER.portOffset() - (hosts - 1);
        if (port < 1 || port > highest) {
            throw new IllegalArgumentException("the first port is from 1 to " + highest + ", not " + port);
        }
    }

    static JsonFile<Layout> fileIn(Path directory) {
        return new JsonFile<>(directory.resolve("market.json"), Layout.class, VERSION);
    }

    LocalService bank(Path directory) {
        return service(directory, ServiceKind.BANK, "bank", 0);
    }

    LocalService sls(Path directory) {
        return service(directory, ServiceKind.SLS, "sls", 0);
    }

    List<LocalService> hosts(Path directory) {
        return IntStream.range(0, hosts)
                .mapToObj(index -> service(directory, ServiceKind.AUCTIONEER, "host" + index, index))
                .toList();
    }

    LocalService broker(Path directory) {
        return service(directory, ServiceKind.BROKER, "broker", hosts - 1);
    }

    List<LocalService> services(Path directory) {
        return Stream.of(List.of(bank(directory), sls(directory)), hosts(directory), List.of(broker(directory)))
                .flatMap(List::stream)
                .toList();
    }

    private LocalService service(Path directory, ServiceKind kind, String name, int index) {
        return new LocalService(kind, new Name(name), directory.resolve(name), port + kind.portOffset() + index);
    }
}
