package tycoon.agent;

import java.util.List;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Event;

/** Reads the user's accounts one host at a time, and waits long for none. It moves no money. Safe for any thread. */
public final class Lookout {
    private final Hosts hosts;

    Lookout(Hosts hosts) {
        this.hosts = hosts;
    }

    /** The hosts where this profile has seen an account. */
    public List<Name> tenancies() {
        return hosts.tenancies();
    }

    public List<AccountStatus> accounts(Name host) {
        return hosts.accounts(host);
    }

    /** A page of the events numbered above one. Unlike a {@link Watch}, this marks none as seen. */
    public List<Event> events(Name host, long after) {
        return hosts.call(host, client -> client.events(after, Limits.MAX_ITEMS));
    }
}
