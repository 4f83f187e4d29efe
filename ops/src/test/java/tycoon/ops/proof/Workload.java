package tycoon.ops.proof;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import tycoon.agent.Agent;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Policy;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;

/** What people do, through the real agent. */
final class Workload {
    private record Tenancy(Terminal user, HostSet.Named hosts, Name account) {}

    final Orders orders;
    private final Simulation market;
    private final World world;
    private final Terminal admin;
    private final List<Terminal> users;
    private final Duration period;
    private final List<Runnable> commands = new ArrayList<>();
    private final List<Tenancy> tenancies = new ArrayList<>();

    Workload(Simulation market) {
        this.market = market;
        this.world = market.world;
        this.admin = new Terminal(market, Genesis.ADMIN);
        this.users =
                Genesis.USERS.stream().map(name -> new Terminal(market, name)).toList();
        this.orders = new Orders(world);
        this.period = world.seconds(20, 120);
        JobCommands jobs = new JobCommands(market, users, orders);
        // Each seed favours some commands and leaves out others, so that a few accounts or jobs get many.
        for (Runnable command : List.<Runnable>of(
                this::transfer,
                this::grant,
                this::create,
                this::fund,
                this::fund,
                this::setInterval,
                this::refund,
                jobs::token,
                jobs::useToken,
                jobs::submit,
                jobs::boost,
                jobs::cancel)) {
            commands.addAll(Collections.nCopies(world.between(0, 3), command));
        }
        commands.add(this::setPolicy);
        if (world.between(0, 1) == 0) {
            commands.add(this::retire);
        }
    }

    void begin() {
        setPolicy();
    }

    void typeOne() {
        world.oneOf(commands).run();
    }

    private void setPolicy() {
        Policy policy = new Policy(
                Policy.Loop.OPEN,
                period,
                orders.amount(1, 5),
                Credits.ZERO,
                Optional.of(new Policy.Tax(world.between(1, 20), orders.amount(0, 80)))
                        .filter(tax -> world.between(0, 3) > 0));
        admin.type("policy", () -> admin.agent().operator().setPolicy(policy));
    }

    private void retire() {
        admin.type("retire", () -> admin.agent().operator().retire(Genesis.HOSTS.get(0)));
    }

    private void transfer() {
        Terminal user = world.oneOf(users);
        BankApi.Payment payment = new BankApi.Payment(
                world.oneOf(List.of(Genesis.LEAD, Genesis.CAPPED, Genesis.PROJECT, Genesis.ADMIN)),
                orders.amount(1, 50),
                Optional.empty());
        Optional<Name> project = orders.project();
        orders.pay(
                user,
                orders.add("transfer", payment.amount(), entry -> entry.kind() == Entry.Kind.TRANSFER),
                () -> user.agent().charging(project).transfer(payment, user::report));
    }

    private void grant() {
        BankApi.Payment payment = new BankApi.Payment(
                world.oneOf(List.of(Genesis.LEAD, Genesis.CAPPED, Genesis.PROJECT)),
                orders.amount(1, 30),
                Optional.empty(),
                Optional.of(world.seconds(5, 90)).filter(lifetime -> world.between(0, 2) > 0));
        orders.pay(
                admin,
                orders.add(
                        "grant",
                        payment.amount(),
                        entry -> entry.kind() == Entry.Kind.GRANT
                                && entry.payee().equals(payment.payee())),
                () -> admin.agent().grant(payment, admin::report));
    }

    private void create() {
        Tenancy tenancy = new Tenancy(
                world.oneOf(users),
                new HostSet.Named(world.between(0, 2) == 0 ? Genesis.HOSTS : List.of(world.oneOf(Genesis.HOSTS))),
                new Name("vm" + world.between(1, 3)));
        tenancies.add(tenancy);
        HostApi.OpeningBids bids = new HostApi.OpeningBids(
                orders.amount(1, 8), Credits.of(1), Credits.of(1), world.seconds(10, 300), world.random.nextBoolean());
        payHosts(
                tenancy,
                "create-account",
                bids.total(),
                HostModel::hasOpened,
                agent -> agent.createAccount(tenancy.hosts(), tenancy.account(), bids, List.of()));
    }

    private void fund() {
        onAccount(tenancy -> {
            Credits amount = orders.amount(1, 12);
            HostApi.Pace pace = pace();
            payHosts(
                    tenancy,
                    "fund",
                    amount,
                    HostModel::hasCredited,
                    agent -> agent.fund(
                            tenancy.hosts(),
                            tenancy.account(),
                            pace.resource(),
                            amount,
                            pace.interval(),
                            pace.steady(),
                            tenancy.user()::report));
        });
    }

    private HostApi.Pace pace() {
        return new HostApi.Pace(
                world.oneOf(List.of(Resource.CPU, Resource.CPU, Resource.MEMORY, Resource.DISK)),
                world.seconds(5, 600),
                world.oneOf(List.of(Optional.empty(), Optional.of(true), Optional.of(false))),
                World.START);
    }

    private void payHosts(
            Tenancy tenancy,
            String command,
            Credits amount,
            BiPredicate<HostModel, Long> bought,
            Function<Agent, List<HostResult<AccountStatus>>> paying) {
        Map<Name, Orders.Order> parts = new TreeMap<>();
        for (Name host : tenancy.hosts().names()) {
            HostModel model = requireNonNull(market.hosts.get(host));
            parts.put(host, orders.add(command + " on " + host, amount, entry -> bought.test(model, entry.number())));
        }
        Optional<Name> project = orders.project();
        tenancy.user().type(command + " " + tenancy.hosts() + " " + amount, () -> {
            List<HostResult<AccountStatus>> results =
                    paying.apply(tenancy.user().agent().charging(project));
            results.forEach(result ->
                    requireNonNull(parts.get(result.host())).acknowledged |= result instanceof HostResult.Done);
            Terminal.requireAll(results);
        });
    }

    private void setInterval() {
        onAccount(tenancy -> {
            HostApi.Pace pace = pace();
            tenancy.user()
                    .type(
                            "set-interval",
                            () -> Terminal.requireAll(tenancy.user()
                                    .agent()
                                    .setInterval(
                                            tenancy.hosts(),
                                            tenancy.account(),
                                            pace.resource(),
                                            pace.interval(),
                                            pace.steady())));
        });
    }

    private void refund() {
        onAccount(this::refund);
    }

    private void refund(Tenancy tenancy) {
        tenancy.user()
                .type(
                        "refund",
                        () -> Terminal.requireAll(tenancy.user().agent().refund(tenancy.hosts(), tenancy.account())));
    }

    private void onAccount(Consumer<Tenancy> command) {
        if (tenancies.isEmpty()) {
            create();
        } else {
            command.accept(world.oneOf(tenancies));
        }
    }

    /** Everyone types one more command, which finishes what others left, and then empties their accounts. */
    void takeEverythingBack() {
        Stream.concat(Stream.of(admin), users.stream())
                .forEach(person -> person.calmly(() -> person.agent().balance()));
        new LinkedHashSet<>(tenancies).forEach(this::refund);
    }

    List<JobStatus> allJobs() {
        return admin.calmly(() -> admin.jobs().list(Limits.MAX_ITEMS, true));
    }
}
