package tycoon.sls;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.service.Authenticator;
import tycoon.service.Listen;
import tycoon.service.Parts;
import tycoon.service.Server;
import tycoon.service.Service;
import tycoon.service.StateDirectory;

/** Starts a service location service. */
public final class Sls {
    private Sls() {}

    /** Serves within the default renewal budget. */
    public static Service start(Path directory, Listen listen, Clock clock, SecureRandom random) {
        return start(directory, listen, RenewalBudget.DEFAULT, clock, random);
    }

    /** Serves as the identity that has joined in the directory, and tells the bank where. */
    public static Service start(Path directory, Listen listen, RenewalBudget budget, Clock clock, SecureRandom random) {
        Identity identity = identityIn(directory);
        return Parts.assemble(parts -> {
            StateDirectory state = parts.add(StateDirectory.take(directory));
            Server server = parts.add(Server.listen(listen, state.tlsKey(random)));
            server.serve(new Registrar(new Leases(budget, System::nanoTime), identity.bankKey(), clock)
                    .routes(new Authenticator(identity.name(), identity.bankKey(), clock)));
            BankClient bank = new BankClient(new Caller(identity, new Https(Announcer.PATIENCE), clock, random));
            parts.add(new Announcer(bank, server.endpoint())).announce();
            return server.endpoint();
        });
    }

    private static Identity identityIn(Path directory) {
        String remedy = "Make an invite with 'tycoon admin invite NAME --role sls', and join with it";
        Identity identity = Identity.load(directory)
                .orElseThrow(() -> new Failure(ErrorCode.LOCAL, directory + " holds no identity", remedy + " there."));
        if (identity.role() != Role.SLS) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    directory + " holds " + identity.name() + ", whose role is " + identity.role() + " and not sls",
                    remedy + " in another directory.");
        }
        return identity;
    }
}
