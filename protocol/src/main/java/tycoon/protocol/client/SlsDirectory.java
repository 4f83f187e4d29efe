package tycoon.protocol.client;

import java.nio.file.Path;
import java.util.List;
import tycoon.protocol.JsonFile;
import tycoon.protocol.Peer;
import tycoon.protocol.bank.BankClient;

/** The market's service location services, as the bank last listed them, so that they can be found while it is down. */
public final class SlsDirectory {
    private static final int VERSION = 1;

    private record Stored(int version, List<Peer> services) {}

    private final JsonFile<Stored> file;
    private final BankClient bank;

    /** Keeps the list in an identity's directory. */
    public SlsDirectory(Path directory, BankClient bank) {
        this.file = new JsonFile<>(directory.resolve("sls.json"), Stored.class, VERSION);
        this.bank = bank;
    }

    /** The list as last heard; empty if it never was. */
    public List<Peer> known() {
        return file.read().map(Stored::services).orElse(List.of());
    }

    /** Asks the bank, and remembers. */
    public List<Peer> refresh() {
        List<Peer> services = bank.listSls();
        if (!services.equals(known())) {
            file.write(new Stored(VERSION, services));
        }
        return services;
    }
}
