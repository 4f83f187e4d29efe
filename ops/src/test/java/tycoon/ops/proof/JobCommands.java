package tycoon.ops.proof;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tycoon.agent.JobOrder;
import tycoon.agent.Purse;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.TaskArray;
import tycoon.protocol.broker.Token;

/** The part of the workload that goes to the broker. */
final class JobCommands {
    private record Submitted(Terminal user, JobId job) {}

    private record Gift(Terminal payer, Token token) {}

    private final Simulation market;
    private final World world;
    private final List<Terminal> users;
    private final Orders orders;
    private final List<Submitted> jobs = new ArrayList<>();
    private final List<Gift> gifts = new ArrayList<>();

    JobCommands(Simulation market, List<Terminal> users, Orders orders) {
        this.market = market;
        this.world = market.world;
        this.users = users;
        this.orders = orders;
    }

    void token() {
        Terminal user = world.oneOf(users);
        Purse.Budget budget = new Purse.Budget(orders.amount(1, 10), orders.project());
        Duration lifetime = world.seconds(10, 400);
        orders.pay(
                user,
                orders.add(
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
    void useToken() {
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

    void submit() {
        Terminal user = world.oneOf(users);
        Purse.Budget budget = new Purse.Budget(orders.amount(1, 15), orders.project());
        orders.pay(
                user,
                orders.add("submit", budget.amount(), entry -> market.broker.hasSpent(entry.number())),
                submitting(user, budget));
    }

    void boost() {
        onJob(submitted -> {
            Terminal user = submitted.user();
            Purse.Budget budget = new Purse.Budget(orders.amount(1, 10), orders.project());
            Optional<Duration> deadline =
                    Optional.of(world.seconds(10, 100)).filter(time -> world.random.nextBoolean());
            orders.pay(
                    user,
                    orders.add("boost", budget.amount(), entry -> market.broker.hasSpent(entry.number())),
                    () -> user.jobs().find(submitted.job()).boost(budget, deadline, user::report));
        });
    }

    void cancel() {
        onJob(submitted -> submitted
                .user()
                .type(
                        "cancel",
                        () -> submitted.user().jobs().find(submitted.job()).cancel()));
    }

    private Runnable submitting(Terminal user, Purse purse) {
        JobSpec spec = new JobSpec(
                Optional.empty(),
                JobSpec.Program.of(List.of("work")),
                Optional.of(TaskArray.parse("1-" + world.between(1, 4))),
                Optional.empty(),
                Optional.empty(),
                Optional.of(new JobSpec.Faults(0, Optional.empty(), true, world.seconds(0, 30))));
        JobOrder order = new JobOrder(spec, List.of(), world.seconds(10, 200));
        return () -> user.jobs().submit(order, purse, job -> jobs.add(new Submitted(user, user.report(job))));
    }

    /** The newest job is the likeliest to be running. */
    private void onJob(Consumer<Submitted> command) {
        if (jobs.isEmpty()) {
            submit();
        } else {
            command.accept(jobs.get(jobs.size() - 1));
        }
    }
}
