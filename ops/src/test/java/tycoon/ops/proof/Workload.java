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
import java.util.function.Predicate;
import java.util.stream.Stream;
import tycoon.agent.Agent;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.agent.JobOrder;
import tycoon.agent.Purse;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Policy;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskArray;
import tycoon.protocol.broker.Token;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;

/** What people do, through the real agent. No two commands pay the same amount, so each can be found in the ledger. */
final class Workload {
    /** A command that pays: how to know a payment of it, and whether its user was told that it was made. */
    private static final class Order {
        final String command;
        final Predicate<Entry> payment;
        boolean acknowledged;

        Order(String command, Predicate<Entry> payment) {
            this.command = command;
            this.payment = payment;
        }
    }

    private record Tenancy(Terminal user, HostSet.Named hosts, Name account) {}

    private record Submitted(Terminal user, JobId job) {}

    private record Gift(Terminal payer, Token token) {}

    private final Simulation market;
    private final World world;
    private final Terminal admin;
    private final List<Terminal> users;
    private final Duration period;
    private final List<Runnable> commands = new ArrayList<>();
    private final List<Order> orders = new ArrayList<>();
    private final List<Tenancy> tenancies = new ArrayList<>();
    private final List<Submitted> jobs = new ArrayList<>();
    private final List<Gift> gifts = new ArrayList<>();
    private int serial;

    Workload(Simulation market) {
        this.market = market;
        this.world = market.world;
        this.admin = new Terminal(market, Genesis.ADMIN);
        this.users =
                Genesis.USERS.stream().map(name -> new Terminal(market, name)).toList();
        this.period = Duration.ofSeconds(world.between(20, 120));
        // Each seed favours some commands and leaves out others, so that a few accounts or jobs get many.
        for (Runnable command : List.<Runnable>of(
                this::transfer,
                this::grant,
                this::create,
                this::fund,
                this::fund,
                this::setInterval,
                this::refund,
                this::token,
                this::useToken,
                this::submit,
                this::boost,
                this::cancel)) {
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

    private Credits amount(int least, int most) {
        return new Credits(world.between(least, most) * 1_000_000_000L + ++serial);
    }

    private Duration seconds(int least, int most) {
        return Duration.ofSeconds(world.between(least, most));
    }

    private Optional<Name> project() {
        return Optional.of(Genesis.PROJECT).filter(project -> world.between(0, 2) == 0);
    }

    private Order order(String command, Credits amount, Predicate<Entry> payment) {
        Order order = new Order(command + " " + amount, entry -> entry.amount().equals(amount) && payment.test(entry));
        orders.add(order);
        return order;
    }

    private void pay(Terminal user, Order order, Runnable command) {
        user.type(order.command, () -> {
            command.run();
            order.acknowledged = true;
        });
    }

    private void setPolicy() {
        Policy policy = new Policy(
                Policy.Loop.OPEN,
                period,
                amount(1, 5),
                Credits.ZERO,
                Optional.of(new Policy.Tax(world.between(1, 20), amount(0, 80)))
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
                amount(1, 50),
                Optional.empty());
        Optional<Name> project = project();
        pay(
                user,
                order("transfer", payment.amount(), entry -> entry.kind() == Entry.Kind.TRANSFER),
                () -> user.agent().charging(project).transfer(payment, user::report));
    }

    private void grant() {
        BankApi.Payment payment = new BankApi.Payment(
                world.oneOf(List.of(Genesis.LEAD, Genesis.CAPPED, Genesis.PROJECT)),
                amount(1, 30),
                Optional.empty(),
                Optional.of(seconds(5, 90)).filter(lifetime -> world.between(0, 2) > 0));
        pay(
                admin,
                order(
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
                amount(1, 8), Credits.of(1), Credits.of(1), seconds(10, 300), world.random.nextBoolean());
        payHosts(
                tenancy,
                "create-account",
                bids.total(),
                HostModel::hasOpened,
                agent -> agent.createAccount(tenancy.hosts(), tenancy.account(), bids, List.of()));
    }

    private void fund() {
        onAccount(tenancy -> {
            Credits amount = amount(1, 12);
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
                seconds(5, 600),
                world.oneOf(List.of(Optional.empty(), Optional.of(true), Optional.of(false))),
                World.START);
    }

    private void payHosts(
            Tenancy tenancy,
            String command,
            Credits amount,
            BiPredicate<HostModel, Long> bought,
            Function<Agent, List<HostResult<AccountStatus>>> paying) {
        Map<Name, Order> parts = new TreeMap<>();
        for (Name host : tenancy.hosts().names()) {
            HostModel model = requireNonNull(market.hosts.get(host));
            parts.put(host, order(command + " on " + host, amount, entry -> bought.test(model, entry.number())));
        }
        Optional<Name> project = project();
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

    private void token() {
        Terminal user = world.oneOf(users);
        Purse.Budget budget = new Purse.Budget(amount(1, 10), project());
        Duration lifetime = seconds(10, 400);
        pay(
                user,
                order(
                        "token create",
                        budget.amount(),
                        entry ->
                                entry.kind() == Entry.Kind.HOLD && entry.payee().equals(Genesis.BROKER)),
                () -> user.jobs()
                        .createToken(
                                budget,
                                Optional.empty(),
                                lifetime,
                                token -> gifts.add(new Gift(user, user.report(token)))));
    }

    /** A token stays in the list, so that it is also offered when it is spent, cancelled or expired. */
    private void useToken() {
        if (gifts.isEmpty()) {
            token();
            return;
        }
        Gift gift = world.oneOf(gifts);
        if (world.between(0, 2) == 0) {
            gift.payer()
                    .type(
                            "token cancel",
                            () -> gift.payer().jobs().cancelToken(gift.token().receipt()));
        } else {
            Terminal user = world.oneOf(users);
            user.type("submit --token", submitting(user, new Purse.Prepaid(gift.token())));
        }
    }

    private void submit() {
        Terminal user = world.oneOf(users);
        Purse.Budget budget = new Purse.Budget(amount(1, 15), project());
        pay(
                user,
                order("submit", budget.amount(), entry -> market.broker.hasSpent(entry.number())),
                submitting(user, budget));
    }

    private Runnable submitting(Terminal user, Purse purse) {
        JobSpec spec = new JobSpec(
                Optional.empty(),
                JobSpec.Program.of(List.of("work")),
                Optional.of(TaskArray.parse("1-" + world.between(1, 4))),
                Optional.empty(),
                Optional.empty(),
                Optional.of(new JobSpec.Faults(0, Optional.empty(), true, seconds(0, 30))));
        JobOrder order = new JobOrder(spec, List.of(), seconds(10, 200));
        return () -> user.jobs().submit(order, purse, job -> jobs.add(new Submitted(user, user.report(job))));
    }

    private void boost() {
        onJob(submitted -> {
            Terminal user = submitted.user();
            Purse.Budget budget = new Purse.Budget(amount(1, 10), project());
            Optional<Duration> deadline = Optional.of(seconds(10, 100)).filter(time -> world.random.nextBoolean());
            pay(
                    user,
                    order("boost", budget.amount(), entry -> market.broker.hasSpent(entry.number())),
                    () -> user.jobs().find(submitted.job()).boost(budget, deadline, user::report));
        });
    }

    private void cancel() {
        onJob(submitted -> submitted
                .user()
                .type(
                        "cancel",
                        () -> submitted.user().jobs().find(submitted.job()).cancel()));
    }

    /** The newest job is the likeliest to be running. */
    private void onJob(Consumer<Submitted> command) {
        if (jobs.isEmpty()) {
            submit();
        } else {
            command.accept(jobs.get(jobs.size() - 1));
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

    void requirePaidOnce() {
        for (Order order : orders) {
            List<Entry> payments =
                    market.bank.tally.entries.stream().filter(order.payment).toList();
            Invariant.SPENT_ONCE.require(payments.size() <= 1, () -> "'" + order.command + "' paid " + payments);
            Invariant.ACKNOWLEDGED.require(
                    !order.acknowledged || !payments.isEmpty(), () -> "'" + order.command + "' paid nothing");
        }
    }
}
