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

    InviteOption(Context context) {
        this.context = context;
    }

    /** Where the bank is that the service has joined, or is about to. */
    Optional<Endpoint> bank(Path directory) {
        return text.isPresent()
                ? Optional.of(
                        Usage.checked(() -> Invite.parse(text.orElseThrow())).bank())
                : Identity.load(directory).map(identity -> identity.bank().endpoint());
    }

    void joinIfGiven(Path directory, Role role) {
        if (text.isEmpty() && !rotate) {
            return;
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
