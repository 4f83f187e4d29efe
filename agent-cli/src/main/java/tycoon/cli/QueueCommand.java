package tycoon.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Queues;
import tycoon.cli.jobfile.Typed;
import tycoon.market.Credits;
import tycoon.market.queue.Ordering;
import tycoon.market.queue.Rules;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.broker.QueueApi;

/** The commands for queues. */
@Command(
        description =
                "A queue is a budget and a spending rate that many jobs share, in an order that its owner sets. Idle, it spends nothing. Members send it jobs with 'tycoon submit --queue'.",
        subcommands = {
            QueueCommand.Create.class,
            QueueCommand.ListQueues.class,
            QueueCommand.Fund.class,
            QueueCommand.Amend.class,
            QueueCommand.SetPool.class,
            QueueCommand.Close.class
        },
        footerHeading = Help.EXAMPLE,
        footer = {
            "  tycoon queue create lab --budget 100 --rate 0.01 --order fair",
            "  tycoon submit --queue lab --weight 3 job.yaml"
        })
final class QueueCommand {
    @Command(
            name = "list",
            header = "Show your queues, their credits and their jobs.",
            description = "An admin sees every queue.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon queue list")
    static final class ListQueues implements Runnable {
        private final Context context;

        @Mixin
        private BrokerOption broker;

        @Mixin
        private JsonOption json;

        ListQueues(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            List<QueueApi.QueueStatus> queues = broker.jobs().queues().list();
            json.print(
                    context.terminal(),
                    queues,
                    queues.stream().map(QueueSheet::of).collect(Collectors.joining("\n\n")));
            if (queues.isEmpty()) {
                context.terminal().notice("You are in no queue. Make one with 'tycoon queue create'.");
            }
        }
    }

    /** Something done to one queue, which is then shown. */
    abstract static class Change implements Runnable {
        final Context context;

        @Parameters(index = "0", paramLabel = "QUEUE", description = "The queue's name.")
        private Name name;

        @Mixin
        private BrokerOption broker;

        @Mixin
        private JsonOption json;

        Change(Context context) {
            this.context = context;
        }

        abstract void make(Queues queues, Name queue, Consumer<QueueApi.QueueStatus> show);

        @Override
        public void run() {
            make(broker.jobs().queues(), name, queue -> json.print(context.terminal(), queue, QueueSheet.of(queue)));
        }
    }

    @Command(
            name = "create",
            header = "Make a queue, with its first credits.",
            description = "You own it, and may change it at any time with 'tycoon queue set'.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon queue create lab --budget 100 --rate 0.01 --order deadline")
    static final class Create extends Change {
        @Mixin
        private PurseOptions purse;

        @Mixin
        private QueueOptions options;

        Create(Context context) {
            super(context);
        }

        @Override
        void make(Queues queues, Name queue, Consumer<QueueApi.QueueStatus> show) {
            queues.create(queue, options.fresh(), purse.purse(), show);
        }
    }

    @Command(
            name = "fund",
            header = "Add credits to a queue.",
            description = "Any member may. What is left when it closes goes back to those who paid.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon queue fund lab 50")
    static final class Fund extends Change {
        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "CREDITS",
                converter = Converters.Amount.class,
                description = "How many to add, unless a token pays.")
        private Optional<Credits> amount = Optional.empty();

        @Mixin
        private TokenOptions token;

        Fund(Context context) {
            super(context);
        }

        @Override
        void make(Queues queues, Name queue, Consumer<QueueApi.QueueStatus> show) {
            queues.fund(queue, token.purse(amount, "CREDITS"), show);
        }
    }

    @Command(
            name = "set",
            header = "Change a queue's rate, order, members or limits.",
            description = "It takes effect at once, on the jobs that are in it too.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon queue set lab --rate 0.05 --add vision-lab")
    static final class Amend extends Change {
        @Mixin
        private QueueOptions options;

        Amend(Context context) {
            super(context);
        }

        @Override
        void make(Queues queues, Name queue, Consumer<QueueApi.QueueStatus> show) {
            show.accept(queues.change(queue, options::applyTo));
        }
    }

    @Command(
            name = "pool",
            header = "Make, change or remove a part of a queue.",
            description =
                    "Pools share the queue's cores by weight, and each orders its own jobs. The jobs that are in none count as a pool of weight 1.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon queue pool lab nightly --weight 3 --max-running 2")
    static final class SetPool extends Change {
        @Parameters(index = "1", paramLabel = "POOL", description = "The pool's name.")
        private Name pool;

        @Option(
                names = "--order",
                paramLabel = "ORDER",
                description = "fifo, fair or deadline (at first, the queue's).")
        private Optional<Ordering> order = Optional.empty();

        @Option(
                names = "--weight",
                paramLabel = "W",
                converter = Weight.class,
                description = "Its weight (at first 1).")
        private Optional<Double> weight = Optional.empty();

        @Option(names = "--minimum", paramLabel = "CORES", description = "The cores that it is owed (at first 0).")
        private Optional<Integer> minimum = Optional.empty();

        @Option(
                names = "--max-running",
                paramLabel = "N",
                converter = QueueOptions.JobLimit.class,
                description = "The most of its jobs that run at once, or none (at first).")
        private Optional<Integer> maxRunning = Optional.empty();

        @Option(names = "--remove", description = "Remove it. Its jobs stay in the queue.")
        private boolean removes;

        SetPool(Context context) {
            super(context);
        }

        @Override
        void make(Queues queues, Name queue, Consumer<QueueApi.QueueStatus> show) {
            show.accept(queues.change(queue, this::applyTo));
        }

        private QueueApi.Setup applyTo(QueueApi.Setup setup) {
            Rules rules = setup.rules();
            Map<String, Rules.Pool> pools = new TreeMap<>();
            rules.pools().forEach(each -> pools.put(each.name(), each));
            Rules.Pool old =
                    pools.getOrDefault(pool.text(), new Rules.Pool(pool.text(), rules.order(), 1, 0, Rules.UNLIMITED));
            if (!removes) {
                pools.put(
                        old.name(),
                        new Rules.Pool(
                                old.name(),
                                order.orElse(old.order()),
                                weight.orElse(old.weight()),
                                minimum.orElse(old.minimum()),
                                maxRunning.orElse(old.maxRunning())));
            } else if (pools.remove(old.name()) == null) {
                throw new Failure(
                        ErrorCode.NOT_FOUND,
                        "the queue has no pool named " + pool,
                        "'tycoon queue list' shows its pools.");
            }
            return QueueOptions.setup(
                    setup.rate(),
                    setup.members(),
                    new Rules(rules.order(), rules.maxRunning(), List.copyOf(pools.values()), rules.preemption()));
        }
    }

    static final class Weight extends Converters.Reading<Double> {
        @Override
        protected Double read(String text) {
            return Typed.weight(text);
        }
    }

    @Command(
            name = "close",
            header = "Cancel a queue's jobs, and return its credits.",
            description = "What is left goes back to those who paid it.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon queue close lab")
    static final class Close extends Change {
        @Mixin
        private Confirmation confirmation;

        Close(Context context) {
            super(context);
        }

        @Override
        void make(Queues queues, Name queue, Consumer<QueueApi.QueueStatus> show) {
            int jobs = queues.find(queue).jobs().size();
            if (jobs == 0
                    || confirmation.isGiven(context.terminal(), "Cancel the jobs in " + queue + " (" + jobs + ")?")) {
                show.accept(queues.close(queue));
            } else {
                throw new Failure(ErrorCode.LOCAL, "nothing was closed", "Wait for its jobs, or answer yes.");
            }
        }
    }
}
