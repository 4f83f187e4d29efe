package tycoon.service;

import java.nio.file.Path;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Role;
import tycoon.protocol.client.Identity;

/** The identity that a service runs as. */
public final class Membership {
    private Membership() {}

    /** The identity that has joined in a directory, which must have a role. */
    public static Identity in(Path directory, Role role) {
        String remedy = "Make an invite with 'tycoon admin invite NAME --role " + role + "', and give it with --invite";
        Identity identity = Identity.load(directory)
                .orElseThrow(() -> new Failure(ErrorCode.LOCAL, directory + " holds no identity", remedy + "."));
        if (identity.role() != role) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    directory + " holds " + identity.name() + ", whose role is " + identity.role() + " and not " + role,
                    remedy + " and another --dir.");
        }
        return identity;
    }
}
