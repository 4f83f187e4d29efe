package tycoon.ops;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import tycoon.cli.Converters;
import tycoon.protocol.Endpoint;
import tycoon.service.Listen;
import tycoon.service.Subnet;

/** Where one service keeps its state and listens. */
final class ServeOptions {
    @Option(names = "--dir", paramLabel = "D", description = "Its keys and state (default /var/lib/tycoon/SERVICE).")
    private Optional<Path> directory = Optional.empty();

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description =
                    "The address to listen on (default 127.0.0.1): 0.0.0.0 for all, or auto for the one that faces the bank.")
    private String address = Listen.LOOPBACK;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "Its one port (default: bank 7700, sls 7701, auctioneer 7702, broker 7703).")
    private Optional<Integer> port = Optional.empty();

    @Option(
            names = "--advertise",
            paramLabel = "NAME",
            description =
                    "The name or address that others reach it by, if not the one it listens on. With 0.0.0.0 it is the one that faces the bank.")
    private Optional<String> advertised = Optional.empty();

    @Option(
            names = "--metrics-from",
            paramLabel = "ADDRESS",
            split = ",",
            converter = Monitor.class,
            description = "Who may read /metrics besides this machine: addresses, or ranges such as 10.0.0.0/24.")
    private List<Subnet> monitors = new ArrayList<>();

    static final class Monitor extends Converters.Reading<Subnet> {
        @Override
        protected Subnet read(String text) {
            return Subnet.parse(text);
        }
    }

    Path directory(ServiceKind kind) {
        return directory.orElse(kind.defaultDirectory()).toAbsolutePath();
    }

    /** Where to listen, with a warning if the rest of the market could not reach the service there. */
    Listen listen(ServiceKind kind, Optional<Endpoint> bank, Consumer<String> warn) {
        Placement placement = new Placement(address, advertised, bank);
        Listen listen = Usage.checked(() -> placement.listen(port.orElse(kind.defaultPort())));
        placement.warning(listen).ifPresent(warn);
        return listen.monitoredBy(monitors);
    }
}
