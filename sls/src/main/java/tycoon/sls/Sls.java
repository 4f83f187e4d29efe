package tycoon.sls;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.service.Announcer;
import tycoon.service.Authenticator;
import tycoon.service.Listen;
import tycoon.service.Membership;
import tycoon.service.Parts;
import tycoon.service.Server;
import tycoon.service.Service;
import tycoon.service.StateDirectory;
import tycoon.service.Subscription;

/** Starts a service location service. */
public final class Sls {
    private Sls() {}

    /** Serves within the default renewal budget. */
    public static Service start(Path directory, Listen listen, Clock clock, SecureRandom random) {
        return start(directory, listen, RenewalBudget.DEFAULT, clock, random);
    }

    /** Serves as the identity that has joined in the directory, and tells the bank where. */
    public static Service start(Path directory, Listen listen, RenewalBudget budget, Clock clock, SecureRandom random) {
        Identity identity = Membership.in(directory, Role.SLS);
        return Parts.assemble(parts -> {
            StateDirectory state = parts.add(StateDirectory.take(directory));
            Server server = parts.add(Server.listen(listen, state.tlsKey(random)));
            parts.add(Subscription.start(identity, clock, random));
            Leases leases = new Leases(budget, System::nanoTime);
            server.vitals().gauge("tycoon.sls.hosts", "Hosts that hold a lease", leases::live);
            server.vitals()
                    .gauge("tycoon.sls.max.hosts", "The most hosts that the renewal budget allows", budget::maxHosts);
            server.serve(new Registrar(leases, identity.trust(), clock)
                    .routes(new Authenticator(identity.name(), identity.trust(), clock)));
            BankClient bank = new BankClient(new Caller(identity, new Https(Announcer.PATIENCE), clock, random));
            parts.add(new Announcer(() -> bank.announceSls(server.endpoint()))).announce();
            return server.endpoint();
        });
    }
}
