package tycoon.auctioneer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.SlsDirectory;
import tycoon.service.Database;
import tycoon.service.Listen;
import tycoon.service.Membership;
import tycoon.service.Parts;
import tycoon.service.Server;
import tycoon.service.Service;
import tycoon.service.StateDirectory;
import tycoon.service.Subscription;
import tycoon.virt.HostLimits;
import tycoon.virt.Hypervisor;

/** Starts a host's market. */
public final class Auctioneer {
    private Auctioneer() {}

    /**
     * Serves the host whose identity is in a directory. Closing the service leaves its VMs running, to be adopted by
     * the next one.
     *
     * @param hypervisor opens the hypervisor, for the part of the machine that the settings give it
     */
    public static Service start(
            Path directory,
            Listen listen,
            Function<HostLimits, Hypervisor> hypervisor,
            Clock clock,
            SecureRandom random) {
        return Parts.assemble(parts -> {
            StateDirectory state = parts.add(StateDirectory.take(directory));
            Identity identity = Membership.in(state.path(), Role.HOST);
            Server server = parts.add(Server.listen(listen, state.tlsKey(random)));
            SettingsFile file = new SettingsFile(state.path());
            file.createIfMissing(Capacity.ofMachine(state.path()));
            Settings settings = file.read();
            Handle sql = parts.add(database(state.path()).open());
            Hypervisor vms = parts.add(hypervisor.apply(settings.hostLimits()));
            parts.add(Subscription.start(identity, clock, random));
            Caller caller = new Caller(identity, new Https(), clock, random);
            Engine engine = parts.add(new Engine(sql, settings, vms, caller, System::nanoTime, new ThreadedLanes()));
            engine.start();
            Gauges.register(server.vitals(), engine);
            // Added again so that it closes before the engine that its requests wait for.
            parts.add(server).serve(new Desk(identity, clock, engine).routes());
            Caller hasty = new Caller(identity, new Https(Advertiser.CALL_PATIENCE), clock, random);
            SlsDirectory services = new SlsDirectory(state.path(), new BankClient(hasty));
            parts.add(new Advertiser(hasty, services, server.endpoint(), engine.market()::book, System::nanoTime))
                    .start();
            return server.endpoint();
        });
    }

    /** Where a host's hypervisor is to keep its VMs. */
    public static Path vmDirectory(Path directory) {
        return directory.resolve("vms");
    }

    /** A new database in place of a lost one would credit old receipts again, and hand old disks to new tenants. */
    private static Jdbi database(Path directory) {
        Path file = directory.resolve("auctioneer.db");
        if (Files.exists(vmDirectory(directory)) && Files.notExists(file)) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "this host has run VMs, and its database " + file + " is missing",
                    "Restore it, or join as a new host in another directory.");
        }
        return Database.open(file, Auctioneer.class);
    }
}
