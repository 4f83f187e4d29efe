package tycoon.protocol.sls;

import tycoon.protocol.Empty;
import tycoon.protocol.Peer;
import tycoon.protocol.client.Caller;
import tycoon.protocol.sls.SlsApi.HostPage;
import tycoon.protocol.sls.SlsApi.HostQuery;
import tycoon.protocol.sls.SlsApi.Lease;
import tycoon.protocol.sls.SlsApi.Registration;
import tycoon.security.Envelope;

/** Calls one service location service. */
public final class SlsClient {
    private final Caller caller;
    private final Peer sls;

    public SlsClient(Caller caller, Peer sls) {
        this.caller = caller;
        this.sls = sls;
    }

    public Lease register(Advertisement advertisement) {
        Envelope signed = Advertisement.STATEMENT.sign(caller.identity().key(), advertisement);
        return caller.call(sls, SlsApi.REGISTER, new Registration(signed));
    }

    public void cancel() {
        caller.call(sls, SlsApi.CANCEL, new Empty());
    }

    /** One page, as the SLS gave it: check each listing with {@link Advertisement#verify}. */
    public HostPage hosts(HostQuery query) {
        return caller.call(sls, SlsApi.HOSTS, query);
    }
}
