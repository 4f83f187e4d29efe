package tycoon.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Option;
import tycoon.agent.Job;
import tycoon.agent.JobOrder;
import tycoon.agent.Jobs;
import tycoon.agent.Purse;
import tycoon.cli.jobfile.JobDescription;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;

/** The {@code --broker} option, as a picocli mixin, and the way to the user's jobs. */
public final class BrokerOption {
    private static final String VARIABLE = "TYCOON_BROKER";
    private static final Duration LAST_WORDS = Duration.ofMillis(200);

    private final Context context;

    @Option(
            names = "--broker",
            paramLabel = "NAME",
            description = "Which broker, if the market has several (default: " + VARIABLE + ", or the first by name).")
    private Optional<Name> name = Optional.empty();

    BrokerOption(Context context) {
        this.context = context;
    }

    /** The jobs of the profile, for a command that only follows them. */
    Jobs jobs() {
        return jobsIn(context.home());
    }

    /** The same for a command that may be a guest's first, and so makes the profile. */
    Jobs jobsOfAnyone() {
        return jobsIn(context.createHome());
    }

    /** Submits a job, and cancels it on Ctrl-C while its inputs are on their way. See {@link Jobs#submit}. */
    Job submit(JobDescription job, Supplier<Purse> payment, Consumer<JobId> report) {
        JobOrder order = job.order();
        if (job.queue().isPresent()) {
            return interruptibly(jobs(), jobs -> jobs.enqueue(order, job.queue().get(), report));
        }
        Purse purse = payment.get();
        return interruptibly(
                purse instanceof Purse.Prepaid ? jobsOfAnyone() : jobs(), jobs -> jobs.submit(order, purse, report));
    }

    private static Job interruptibly(Jobs jobs, Function<Jobs, Job> submission) {
        try (OnInterrupt hook = new OnInterrupt(() -> {
            jobs.interrupt();
            // The process ends with this thread, so the submission's last words get a moment to be printed.
            LockSupport.parkNanos(LAST_WORDS.toNanos());
        })) {
            return submission.apply(jobs);
        }
    }

    /** The jobs of the profile, with their notices sent elsewhere than to the terminal. */
    public Jobs jobs(Consumer<String> notices) {
        return jobsIn(context.home(), notices);
    }

    private Jobs jobsIn(Path home) {
        return jobsIn(home, context.terminal()::notice);
    }

    private Jobs jobsIn(Path home, Consumer<String> notices) {
        return Jobs.open(
                home,
                name.or(() -> context.nameIn(VARIABLE)),
                context.transport(),
                context.clock(),
                context.random(),
                notices);
    }
}
