package tycoon.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.Fetched;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Printable;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.JobId;

@Command(
        description = "Copies a job's outputs into DIR, each at its own path. Where several tasks wrote one path, each"
                + " goes under DIR/task-INDEX/. Logs go to DIR/logs/INDEX.out and .err unless the job names them."
                + " While the job runs you get a snapshot, which the next fetch replaces.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon fetch 7 results")
final class FetchCommand implements Runnable {
    private static final int MAX_NAMED = 10;

    private final Context context;

    @Parameters(index = "0", paramLabel = "ID", description = Help.JOB)
    private JobId id;

    @Parameters(
            index = "1",
            paramLabel = "DIR",
            description = "Made if it is missing. Files of the same names are replaced.")
    private Path directory;

    @Mixin
    private BrokerOption broker;

    FetchCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Terminal terminal = context.terminal();
        Fetched fetched = broker.jobs().find(id).fetch(directory);
        terminal.result("Fetched " + count(fetched.files(), "file") + " and " + count(fetched.logs(), "log") + " ("
                + Sizes.format(fetched.bytes()) + ") into " + Printable.of(directory.toString(), 200) + ".");
        if (!fetched.setApart().isEmpty()) {
            int others = fetched.setApart().size() - 1;
            terminal.notice("Several wrote " + fetched.setApart().get(0)
                    + (others > 0 ? " and " + count(others, "other path") : "")
                    + ", so each task's own is under " + directory.resolve("task-INDEX") + ".");
        }
        name("Left out: ", fetched.leftOut());
        name("Could not write ", fetched.failed());
        if (fetched.snapshot()) {
            terminal.notice("This is a snapshot, since job " + id + " has not ended. Fetch again when it has.");
        }
        if (!fetched.failed().isEmpty()) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    count(fetched.failed().size(), "output") + " could not be written",
                    "Fetch into a new directory.");
        }
    }

    private void name(String verb, List<String> outputs) {
        outputs.stream().limit(MAX_NAMED).forEach(what -> context.terminal().notice(verb + what + "."));
        if (outputs.size() > MAX_NAMED) {
            context.terminal().notice(verb + (outputs.size() - MAX_NAMED) + " more.");
        }
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
