package tycoon.ops;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;
import tycoon.cli.BadUsage;
import tycoon.cli.Context;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.client.Identity;
import tycoon.service.StateDirectory;

/** How a service joins its market the first time it runs. */
final class InviteOption {
    private final Context context;

    @Option(
            names = "--invite",
            paramLabel = "INVITE",
            description = "From 'tycoon admin invite NAME --role ROLE'. Needed only the first time.")
    private Optional<String> text = Optional.empty();

    @Option(names = "--new-key", description = "Replace the service's key, and have the old one revoked.")
    private boolean rotate;

    @Option(
            names = "--join-only",
            description = "Stop after joining or replacing the key, as before starting a systemd unit.")
    private boolean joinOnly;

    InviteOption(Context context) {
        this.context = context;
    }

    /** Tells the operator something of the service, unless it is not going to run. */
    void warn(String warning) {
        if (!joinOnly) {
            context.terminal().progress(warning);
        }
    }

    /** Where the bank is that the service has joined, or is about to. */
    Optional<Endpoint> bank(Path directory) {
        return text.isPresent()
                ? Optional.of(
                        Usage.checked(() -> Invite.parse(text.orElseThrow())).bank())
                : Identity.load(directory).map(identity -> identity.bank().endpoint());
    }

    /** Joins or replaces the key if that was asked for, and says whether the service is then to run. */
    boolean prepare(Path directory, Role role) {
        if (text.isEmpty() && !rotate) {
            if (joinOnly) {
                throw new BadUsage("--join-only needs --invite or --new-key");
            }
            return true;
        }
        // Taken, since a service that is running there would be left with a revoked key.
        try (StateDirectory held = StateDirectory.take(directory)) {
            if (text.isPresent()) {
                join(held.path(), role);
            }
            if (rotate) {
                Identity.rotate(held.path(), context.transport(), context.clock(), context.random());
            }
        }
        if (joinOnly) {
            context.terminal()
                    .result("The key of "
                            + Identity.load(directory).orElseThrow().name() + " is in " + directory + ".");
        }
        return !joinOnly;
    }

    private void join(Path directory, Role role) {
        Invite invite = Usage.checked(() -> Invite.parse(text.orElseThrow()));
        if (invite.role() != role) {
            throw new BadUsage("the invite is for the role " + invite.role()
                    + ", and this service needs one made with --role " + role);
        }
        Identity.join(directory, invite, context.transport(), context.clock(), context.random());
    }
}
