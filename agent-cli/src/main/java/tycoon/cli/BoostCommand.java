package tycoon.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Purse;
import tycoon.market.Credits;
import tycoon.protocol.broker.JobId;

@Command(
        description =
                "Adds to a job's budget. All that is unspent is spread over the time to the deadline, so a running"
                        + " job bids more and a paused one goes on. If it is cut short, typing it again does not pay twice.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon boost 7 20", "  tycoon boost 7 --token gift.token --deadline 15m"})
final class BoostCommand implements Runnable {
    private final Context context;

    @Parameters(index = "0", paramLabel = "ID", description = Help.JOB)
    private JobId id;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "CREDITS",
            converter = Converters.Amount.class,
            description = "How many to add, unless a token pays.")
    private Optional<Credits> amount = Optional.empty();

    @Mixin
    private TokenOptions token;

    @Option(
            names = "--deadline",
            paramLabel = "DURATION",
            converter = Converters.Deadline.class,
            description = "A new deadline, from now.")
    private Optional<Duration> deadline = Optional.empty();

    @Mixin
    private BrokerOption broker;

    @Mixin
    private JsonOption json;

    BoostCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Purse purse = token.purse(amount, "CREDITS");
        broker.jobs()
                .find(id)
                .boost(
                        purse,
                        deadline,
                        job -> json.print(
                                context.terminal(),
                                List.of(job),
                                "Job " + id + " has "
                                        + Figures.credits(job.budget().minus(job.spent())) + " of "
                                        + Figures.amount(job.budget()) + " left to spend by "
                                        + Figures.time(job.deadline()) + " UTC."));
    }
}
