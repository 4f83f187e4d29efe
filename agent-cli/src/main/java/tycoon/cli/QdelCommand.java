package tycoon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Job;
import tycoon.agent.Jobs;
import tycoon.protocol.Failure;

@Command(
        description = {
            "Cancels jobs in the order given, as OpenPBS deletes them. What they have not spent comes back.",
            ""
        },
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon qdel 7.broker '8[].broker'")
final class QdelCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "-x", description = "Take a finished job for no error. Its record stays.")
    private boolean finishedToo;

    @Option(
            names = "-W",
            paramLabel = "force",
            description = "Changes nothing: a job ends whether or not its hosts answer.")
    private List<String> attributes = new ArrayList<>();

    @Mixin
    private BrokerOption broker;

    @Parameters(
            arity = "1..*",
            paramLabel = "ID",
            converter = PbsId.Reader.class,
            description = "A job or a whole array.")
    private List<PbsId> ids;

    QdelCommand(Context context) {
        this.terminal = context.terminal();
    }

    @Override
    public Integer call() {
        for (String attribute : attributes) {
            if (!attribute.matches("force|suppress_email=-?[0-9]+")) {
                throw new BadUsage("-W takes force or suppress_email=N, not '" + attribute + "'");
            }
        }
        Jobs jobs = broker.jobs();
        int status = Program.SUCCESS;
        for (PbsId id : ids) {
            try {
                status = Math.max(status, delete(id, jobs));
            } catch (Failure e) {
                terminal.problem(id.typed() + ": ", e.problem());
                status = Math.max(status, Program.FAILURE);
            }
        }
        return status;
    }

    private int delete(PbsId id, Jobs jobs) {
        if (id.subjobs().isPresent()) {
            terminal.notice("qdel: " + id.typed() + " is part of an array, which ends only as a whole: delete "
                    + id.job() + "[]");
            return Program.FAILURE;
        }
        Optional<Job> job = id.findIn(jobs);
        if (job.isEmpty()) {
            terminal.notice("qdel: Unknown Job Id " + id.typed());
            return PbsId.UNKNOWN_JOB;
        } else if (!job.get().status().state().isOver()) {
            job.get().cancel();
        } else if (!finishedToo) {
            terminal.notice("qdel: Job has finished " + id.typed());
            return PbsId.FINISHED_JOB;
        }
        return Program.SUCCESS;
    }
}
