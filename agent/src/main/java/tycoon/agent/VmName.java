package tycoon.agent;

import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.host.HostApi;
import tycoon.security.Envelope;
import tycoon.security.SshKey;
import tycoon.security.VerifyingKey;

/** One of the user's VMs, which ssh knows as {@code [ACCOUNT.]HOST.tycoon}. */
public record VmName(Name host, Name account) {
    static final String DOMAIN = ".tycoon";

    public static VmName parse(String text) {
        String[] labels = text.split("\\.", -1);
        if (!text.endsWith(DOMAIN) || labels.length > 3) {
            throw new IllegalArgumentException(
                    "'" + Printable.of(text, 80) + "' is not HOST.tycoon or ACCOUNT.HOST.tycoon");
        }
        return new VmName(
                new Name(labels[labels.length - 2]), labels.length == 3 ? new Name(labels[0]) : Name.DEFAULT_ACCOUNT);
    }

    /** The VM's ssh host key, if its host signed for this very VM. */
    SshKey keyIn(Envelope statement, VerifyingKey hostKey, Name owner) {
        HostApi.VmKey vouched = HostApi.VmKey.STATEMENT.verify(statement, hostKey);
        if (!vouched.host().equals(host)
                || !vouched.owner().equals(owner)
                || !vouched.account().equals(account)) {
            throw new Failure(
                    ErrorCode.MISADDRESSED,
                    host + " gave the ssh key of another VM than " + this,
                    "Tell the operator.");
        }
        return vouched.key();
    }

    /** The name with the account spelled out, even if it is the default. */
    String inFull() {
        return account + "." + host + DOMAIN;
    }

    @Override
    public String toString() {
        return account.equals(Name.DEFAULT_ACCOUNT) ? host + DOMAIN : inFull();
    }
}
