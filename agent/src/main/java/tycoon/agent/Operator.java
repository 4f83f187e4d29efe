package tycoon.agent;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import tycoon.protocol.Empty;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Policy;
import tycoon.protocol.host.HostApi;

/** What an admin does to a market. Calls block, and throw {@link Failure}. */
public final class Operator {
    private final BankClient bank;
    private final Hosts hosts;
    private final SecureRandom random;

    /**
     * What an audit found.
     *
     * @param ledger the bank's replay, whose fault is the first of all
     * @param holds how many were compared with their hosts
     * @param undelivered how many of those no host has been shown yet
     * @param unchecked the hosts that did not answer
     */
    public record Findings(
            CustodyApi.AuditReport ledger, int holds, int undelivered, List<Name> unchecked, Optional<String> fault) {}

    Operator(BankClient bank, Hosts hosts, SecureRandom random) {
        this.bank = bank;
        this.hosts = hosts;
        this.random = random;
    }

    public EconomyApi.Economy economy() {
        return bank.call(EconomyApi.ECONOMY, new Empty());
    }

    public EconomyApi.Economy setPolicy(Policy policy) {
        return bank.call(EconomyApi.SET_POLICY, policy);
    }

    /** Says whose some hosts' earnings are in a closed loop, and returns those hosts. */
    public List<Name> setOwner(HostSet where, Name owner) {
        List<Name> names = hosts.liveAmong(where);
        Pages.of(names).forEach(page -> bank.call(EconomyApi.SET_OWNER, new EconomyApi.Ownership(page, owner)));
        return names;
    }

    public EconomyApi.Project setProject(EconomyApi.Leadership terms) {
        return bank.call(EconomyApi.SET_PROJECT, terms);
    }

    public List<EconomyApi.UsageRow> usage(EconomyApi.UsageQuery query) {
        return bank.call(EconomyApi.USAGE, query).rows();
    }

    /** An invite by which a member takes a new key. The old one stands until it is used, or revoked. */
    public Invite replacement(Name member, Duration lifetime) {
        return bank.replacement(member, lifetime, random);
    }

    public CustodyApi.Barred revoke(Name member) {
        return bank.call(CustodyApi.REVOKE, new CustodyApi.Subject(member));
    }

    public CustodyApi.Barred retire(Name host) {
        return bank.call(CustodyApi.RETIRE, new CustodyApi.Subject(host));
    }

    /** Drains hosts, or opens them again. */
    public List<HostResult<HostApi.Drained>> drain(HostSet where, HostApi.Drain drain) {
        return hosts.each(hosts.liveAmong(where), host -> hosts.call(host, client -> client.drain(drain)));
    }

    public Optional<CustodyApi.AuditReport> lastAudit() {
        return bank.call(CustodyApi.LAST_AUDIT, new Empty()).report();
    }

    /** How many open holds each host has, whether or not it is alive. */
    public SortedMap<Name, Integer> openHolds() {
        SortedMap<Name, Integer> counts = new TreeMap<>();
        HoldCheck.openAt(bank).forEach((host, holds) -> counts.put(host, holds.size()));
        return counts;
    }

    /** Has the bank replay its ledger, and if that is sound compares its holds with the hosts'. */
    public Findings audit(Consumer<CustodyApi.AuditReport> progress) {
        RequestId id = RequestId.random(random);
        CustodyApi.AuditReport ledger = bank.audit(id);
        while (!ledger.finished()) {
            progress.accept(ledger);
            ledger = bank.audit(id);
        }
        return ledger.fault().isPresent()
                ? new Findings(ledger, 0, 0, List.of(), ledger.fault())
                : new HoldCheck(bank, hosts).after(ledger);
    }
}
