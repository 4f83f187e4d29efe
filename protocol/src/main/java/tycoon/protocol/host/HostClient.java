package tycoon.protocol.host;

import java.util.List;
import java.util.Optional;
import tycoon.protocol.Empty;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Tunnel;
import tycoon.protocol.host.HostApi.EventQuery;
import tycoon.protocol.host.HostApi.Funding;
import tycoon.protocol.host.HostApi.NewAccount;
import tycoon.protocol.host.HostApi.NewInterval;
import tycoon.protocol.host.HostApi.Pace;
import tycoon.protocol.host.HostApi.Refund;
import tycoon.protocol.host.HostApi.Target;
import tycoon.protocol.host.HostApi.Unwanted;
import tycoon.protocol.host.HostApi.VmKey;

/** Calls one auctioneer. The caller names each request that carries a receipt, so that it can repeat it. */
public final class HostClient {
    private final Caller caller;
    private final Peer host;

    public HostClient(Caller caller, Peer host) {
        this.caller = caller;
        this.host = host;
    }

    public AccountStatus create(RequestId id, NewAccount account) {
        return caller.call(host, HostApi.CREATE, id, account);
    }

    public AccountStatus fund(RequestId id, Funding funding) {
        return caller.call(host, HostApi.FUND, id, funding);
    }

    public AccountStatus setInterval(Name account, Pace pace) {
        return caller.call(host, HostApi.SET_INTERVAL, new NewInterval(account, pace));
    }

    public AccountStatus setMinimum(Name account, long memoryBytes) {
        return caller.call(host, HostApi.SET_MINIMUM, new HostApi.NewMinimum(account, memoryBytes));
    }

    public AccountStatus renew(Name account) {
        return caller.call(host, HostApi.RENEW, new Target(account));
    }

    public AccountStatus stop(Name account) {
        return caller.call(host, HostApi.STOP, new Target(account));
    }

    public AccountStatus start(Name account) {
        return caller.call(host, HostApi.START, new Target(account));
    }

    public AccountStatus reset(Name account, Optional<Name> image) {
        return caller.call(host, HostApi.RESET, new HostApi.Reset(account, image));
    }

    public HostApi.Drained drain(HostApi.Drain drain) {
        return caller.call(host, HostApi.DRAIN, drain);
    }

    public List<AccountStatus> accounts() {
        return caller.call(host, HostApi.STATUS, new Empty()).accounts();
    }

    public Refund refund(Name account) {
        return caller.call(host, HostApi.REFUND, new Target(account));
    }

    public Refund delete(Name account) {
        return caller.call(host, HostApi.DELETE, new Target(account));
    }

    public Refund returnHold(Receipt receipt) {
        return caller.call(host, HostApi.RETURN_HOLD, new Unwanted(receipt));
    }

    public List<Event> events(long after, int limit) {
        return caller.call(host, HostApi.EVENTS, new EventQuery(after, limit)).events();
    }

    public PriceHistory prices(PriceHistory.Query query) {
        return caller.call(host, HostApi.PRICES, query);
    }

    /** Connects to a VM's ssh server. The tunnel's answer is the host's signed {@link VmKey}. */
    public Tunnel ssh(Name account) {
        return Tunnel.open(host, HostApi.SSH.path(), caller.sign(host, HostApi.SSH, new Target(account)));
    }

    public AccountStatus setLoginKeys(HostApi.LoginKeys keys) {
        return caller.call(host, HostApi.SET_LOGIN_KEYS, keys);
    }

    public List<HostApi.HoldReport> holds(HostApi.ReportQuery query) {
        return caller.call(host, HostApi.HOLDS, query).holds();
    }

    public HostApi.Vacancy vacancy() {
        return caller.call(host, HostApi.VACANCY, new Empty());
    }
}
