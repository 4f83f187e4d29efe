package tycoon.agent;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.client.SlsDirectory;
import tycoon.protocol.client.Transport;
import tycoon.protocol.client.Tunnel;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;
import tycoon.security.SshKey;

/**
 * All that a user can do in a market. Each call first finishes or undoes what earlier ones left open, then blocks until
 * it is done. It throws {@link Failure} if it fails as a whole; what fails on one host is in that host's result.
 */
public final class Agent {
    private final Caller caller;
    private final SecureRandom random;
    private final BankClient bank;
    private final Hosts hosts;
    private final Recovery recovery;
    private final Payments payments;
    private final Accounts accounts;
    private final Function<Preferences, Bidding> bidding;
    private final SshFiles sshFiles;
    private final Path home;
    private final Optional<Name> project;
    private final Consumer<String> notices;
    private final Concurrency concurrency;

    private Agent(
            Path home,
            Identity identity,
            Optional<Name> project,
            Transport transport,
            Clock clock,
            SecureRandom random,
            Consumer<String> notices,
            Concurrency concurrency) {
        Journal journal = new Journal(home);
        Caller hasty = new Caller(identity, concurrency.impatient(transport, Recovery.PATIENCE), clock, random);
        this.caller = new Caller(identity, transport, clock, random);
        this.random = random;
        this.bank = new BankClient(caller);
        this.hosts = new Hosts(home, caller, notices, concurrency);
        this.recovery = new Recovery(
                journal, new Courier(hasty, new Hosts(home, hasty, notices, concurrency), journal), clock, notices);
        this.payments = new Payments(caller, project, journal, new Courier(caller, hosts, journal), recovery, notices);
        this.accounts = new Accounts(hosts, payments, recovery, new Booting(hosts, notices));
        this.sshFiles = new SshFiles(home);
        this.home = home;
        this.project = project;
        identity.trust().inquireBy(() -> readBulletin(new BankClient(hasty)));
        this.notices = notices;
        this.concurrency = concurrency;
        this.bidding = preferences -> Bidding.of(
                home, caller, hasty, payments, recovery, () -> sshFiles.loginKey(random), preferences, notices);
    }

    /**
     * The agent of whoever has joined in a profile directory.
     *
     * @param notices takes sentences for the user that are no part of a result, from any thread
     */
    public static Agent open(
            Path home, Transport transport, Clock clock, SecureRandom random, Consumer<String> notices) {
        return open(home, transport, clock, random, notices, Concurrency.THREADS);
    }

    static Agent open(
            Path home,
            Transport transport,
            Clock clock,
            SecureRandom random,
            Consumer<String> notices,
            Concurrency concurrency) {
        Identity identity = Identity.load(home)
                .orElseThrow(
                        () -> new Failure(
                                ErrorCode.LOCAL,
                                "you have not joined a market: there is no identity in " + home,
                                "Run 'tycoon join INVITE' with an invite from the operator, or set TYCOON_HOME to your profile."));
        return new Agent(home, identity, Optional.empty(), transport, clock, random, notices, concurrency);
    }

    /** Joins a market. Doing it again with the same invite changes nothing. */
    public static Agent join(
            Path home, Invite invite, Transport transport, Clock clock, SecureRandom random, Consumer<String> notices) {
        Identity.join(home, invite, transport, clock, random);
        Agent agent = open(home, transport, clock, random, notices);
        try {
            new SlsDirectory(home, agent.bank).refresh();
        } catch (Failure e) {
            notices.accept("The hosts will be looked up later: " + e.problem().cause() + ".");
        }
        return agent;
    }

    private static void readBulletin(BankClient bank) {
        try {
            bank.readBulletin();
        } catch (Failure ignored) {
            // The signature that called for it is then refused, with the reason.
        }
    }

    /** The same agent, spending a project's credits and reading its history; without one, the user's own. */
    public Agent charging(Optional<Name> account) {
        return account.equals(project)
                ? this
                : new Agent(
                        home, identity(), account, caller.transport(), caller.clock(), random, notices, concurrency);
    }

    public Operator operator() {
        return new Operator(recoveredBank(), impatientHosts(), random);
    }

    public Projects projects() {
        return new Projects(recoveredBank());
    }

    /** Checks a kept receipt against the ledger as it is now. */
    public Proof prove(Receipt receipt) {
        return Proof.of(receipt, recoveredBank());
    }

    public Identity identity() {
        return caller.identity();
    }

    public BankApi.Balance balance() {
        return recoveredBank().balance();
    }

    /** The user's entries in the ledger that are numbered below {@code before}, newest first. */
    public List<Entry> history(Optional<Long> before, int limit) {
        return recoveredBank()
                .call(BankApi.HISTORY, new BankApi.HistoryQuery(before, limit, project))
                .entries();
    }

    /** The receipt for one of the user's entries, checked against the bank's key. */
    public Receipt receipt(long entry) {
        Receipt receipt = recoveredBank().receipt(entry);
        identity().trust().entry(receipt);
        return receipt;
    }

    public Entry transfer(Payment payment) {
        return transfer(payment, Function.identity());
    }

    /** Transfers, and reports it. A command that dies before the report returns can be typed again without paying. */
    public <R> R transfer(Payment payment, Function<Entry, R> report) {
        return pay(new Order.Transfer(payment.amount(), payment.memo()), payment.payee(), report);
    }

    /** Has the mint pay someone, which only an administrator may. */
    public Entry grant(Payment payment) {
        return grant(payment, Function.identity());
    }

    /** Grants, and reports it as {@link #transfer(Payment, Function)} does. */
    public <R> R grant(Payment payment, Function<Entry, R> report) {
        return pay(new Order.Grant(payment.amount(), payment.memo(), payment.lifetime()), payment.payee(), report);
    }

    /** Opens an invite. It needs no journal: no money moves until it is used, and asking again replaces it. */
    public Invite invite(Name name, Role role, Credits credits, Duration lifetime) {
        return recoveredBank().invite(name, role, credits, lifetime, random);
    }

    /** The bank, for questions that need no recovery first. */
    BankClient bank() {
        return bank;
    }

    Messenger messenger() {
        return caller.messenger();
    }

    private BankClient recoveredBank() {
        recovery.run(Name.BANK::equals);
        return bank;
    }

    private <R> R pay(Order.ForBank order, Name payee, Function<Entry, R> report) {
        return payForReceipt(order, payee, receipt -> report.apply(receipt.unverified()));
    }

    <R> R payForReceipt(Order.ForBank order, Name payee, Function<Receipt, R> report) {
        return payments.pay(order, List.of(payee), UnaryOperator.identity(), fates -> {
            Fate.Paid paid = requireNonNull(fates.get(payee)).requirePaid();
            return report.apply(paid.leg().receipt().orElseThrow());
        });
    }

    /** The live hosts, in order of name. */
    public List<LiveHost> hosts() {
        recovery.run(party -> false);
        return hosts.live();
    }

    /** The first live hosts, in an order, that pass a filter. */
    public List<LiveHost> hosts(HostFilter filter, HostOrder order, int limit) {
        recovery.run(party -> false);
        return hosts.live(filter, order, limit);
    }

    /** What a resource has cost on each host, for a {@link Quoter} or a {@link Spread}. A slow host is given up on. */
    public List<HostResult<PriceHistory>> prices(HostSet where, PriceHistory.Query query) {
        recovery.run(party -> false);
        return new PriceSurvey(home, caller, notices).ask(where, query);
    }

    /** Opens an account on each host, and returns when its VM takes ssh from the profile's key and any others given. */
    public List<HostResult<AccountStatus>> createAccount(
            HostSet where, Name account, HostApi.OpeningBids bids, List<SshKey> otherKeys) {
        return createAccount(where, account, bids, otherKeys, Blueprint.ANY, Optional.empty());
    }

    /** The same, of some kind or from some image, and only where the memory bid is entitled to a minimum. */
    public List<HostResult<AccountStatus>> createAccount(
            HostSet where,
            Name account,
            HostApi.OpeningBids bids,
            List<SshKey> otherKeys,
            Blueprint blueprint,
            Optional<Long> minMemoryBytes) {
        Set<SshKey> keys = new LinkedHashSet<>(List.of(sshFiles.loginKey(random)));
        keys.addAll(otherKeys);
        return accounts.create(
                where,
                new Order.Opening(account, bids, List.copyOf(keys), blueprint, minMemoryBytes, Optional.empty()));
    }

    /** Adds credits to a bid on each host and sets its interval. The bid stays steady or decaying unless that is stated. */
    public List<HostResult<AccountStatus>> fund(
            HostSet where,
            Name account,
            Resource resource,
            Credits amount,
            Duration interval,
            Optional<Boolean> steady) {
        return fund(where, account, resource, amount, interval, steady, Function.identity());
    }

    /** Funds, and reports it as {@link #transfer(Payment, Function)} does. */
    public <R> R fund(
            HostSet where,
            Name account,
            Resource resource,
            Credits amount,
            Duration interval,
            Optional<Boolean> steady,
            Function<List<HostResult<AccountStatus>>, R> report) {
        return accounts.fund(where, new Order.TopUp(account, resource, amount, interval, steady), report);
    }

    /** Hosts and VMs by name, for a caller that keeps its own record of what it pays. */
    public Tenant tenant() {
        return new Tenant(this, hosts, sshFiles, new OpenSsh(home), random);
    }

    /** Lets the agent choose hosts and bids. */
    public Bidding bidding(Preferences preferences) {
        return bidding.apply(preferences);
    }

    /** Changes a bid without the bank. */
    public List<HostResult<AccountStatus>> setInterval(
            HostSet where, Name account, Resource resource, Duration interval, Optional<Boolean> steady) {
        HostApi.Pace pace =
                new HostApi.Pace(resource, interval, steady, caller.clock().instant());
        return accounts.change(where, account, host -> host.setInterval(account, pace));
    }

    /** States the least memory that an account needs; 0 for none. A host refuses if the bid cannot hold it. */
    public List<HostResult<AccountStatus>> setMinimum(HostSet where, Name account, long memoryBytes) {
        return accounts.change(where, account, host -> host.setMinimum(account, memoryBytes));
    }

    /** Ends a VM's processes and keeps its files, after which it pays only for disk. */
    public List<HostResult<AccountStatus>> stop(HostSet where, Name account) {
        return accounts.change(where, account, host -> host.stop(account));
    }

    public List<HostResult<AccountStatus>> start(HostSet where, Name account) {
        return accounts.boot(where, account, host -> host.start(account));
    }

    /** Lets the profile's key, and no other, log in to a VM. */
    public List<HostResult<AccountStatus>> installLoginKey(HostSet where, Name account) {
        HostApi.LoginKeys keys = new HostApi.LoginKeys(account, List.of(sshFiles.loginKey(random)));
        return accounts.boot(where, account, host -> host.setLoginKeys(keys));
    }

    /** Erases a VM's files and boots it afresh, from the image given or else the one that it had. */
    public List<HostResult<AccountStatus>> reset(HostSet where, Name account, Optional<Name> image) {
        return accounts.boot(where, account, host -> host.reset(account, image));
    }

    /** The user's accounts, or those of one name. Of all hosts, those without any are left out. */
    public List<HostResult<List<AccountStatus>>> status(HostSet where, Optional<Name> account) {
        return status(where, account, (host, answer) -> {});
    }

    /** The same, and hands over each host's answer as it arrives, from any thread. */
    public List<HostResult<List<AccountStatus>>> status(
            HostSet where, Optional<Name> account, BiConsumer<Name, List<AccountStatus>> arrivals) {
        return accounts.status(where, account, arrivals);
    }

    /** Takes back an account's credits, which leaves its VM frozen with its files. */
    public List<HostResult<HostApi.Refund>> refund(HostSet where, Name account) {
        return accounts.refund(where, account);
    }

    /** Takes back an account's credits and erases its VM. */
    public List<HostResult<HostApi.Refund>> deleteAccount(HostSet where, Name account) {
        return accounts.delete(where, account);
    }

    /** Readies a run, which spends nothing until it is started. */
    public ClusterRun prepare(RunOrder order) {
        Name account = new Name("run-" + HexFormat.of().toHexDigits(random.nextInt()));
        RunAccounts leased = new RunAccounts(this, impatientHosts(), accounts, order, account, notices);
        return new ClusterRun(this, order, leased, account, new OpenSsh(home), sshFiles.loginKey(random), notices);
    }

    /** The user's events on some hosts; of all hosts, on those where this profile has an account. */
    public Watch watch(HostSet where) {
        recovery.run(party -> false);
        return new Watch(home, impatientHosts(), where, caller.clock());
    }

    /** For a program that looks at the user's accounts again and again. */
    public Lookout lookout() {
        return new Lookout(impatientHosts());
    }

    private Hosts impatientHosts() {
        Transport hasty = concurrency.impatient(caller.transport(), Duration.ofSeconds(8));
        return new Hosts(home, new Caller(identity(), hasty, caller.clock(), random), notices, concurrency);
    }

    /** Opens a tunnel to a VM's ssh server, and tells {@link OpenSsh} the key that the host vouches for. */
    public Tunnel connect(VmName vm) {
        recovery.run(vm.host()::equals);
        return new Tunnels(hosts, sshFiles, identity().name()).open(vm);
    }
}
