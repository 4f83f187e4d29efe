package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.agent.News;
import tycoon.agent.Watch;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.json.Json;

@Command(
        description =
                "Prints what happens to your accounts: outbid, low on credit, a memory warning or a kill, a host lost. It goes on from where it last"
                        + " stopped, and says if it has missed anything. Times are in UTC.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon watch", "  tycoon watch node01 --once --json"})
final class WatchCommand implements Callable<Integer> {
    private static final int MAX_MESSAGE = 1000;

    private final Context context;

    @Parameters(
            arity = "0..1",
            paramLabel = "HOSTS",
            description = Help.HOSTS + " The default is all where you have an account.")
    private HostSet hosts = new HostSet.All();

    @Option(names = "--once", description = "Print what is new, and end.")
    private boolean once;

    @Option(names = "--json", description = "Print each event as one line of JSON.")
    private boolean json;

    WatchCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Watch watch = context.agent().watch(hosts);
        List<HostResult<Name>> first = once || hosts instanceof HostSet.Named ? watch.catchUp(this::show) : List.of();
        int status = HostReport.failures(context.terminal(), first);
        // A host that is only down may come back, and one that was never heard of is a slip.
        if (once
                || first.stream()
                        .anyMatch(result -> result instanceof HostResult.Failed<Name> failed
                                && failed.problem().code() == ErrorCode.NOT_FOUND)) {
            return status;
        }
        context.terminal().notice("Watching; Ctrl-C stops.");
        watch.follow(this::show);
        return Program.SUCCESS;
    }

    /** Unlike other results, one that nobody reads must fail: the event would be marked as seen, and the watch never end. */
    private synchronized void show(News news) {
        String line = json
                ? new String(Json.write(news), UTF_8)
                : Figures.time(news.time()) + " "
                        + AccountText.title(news.host(), news.account().orElse(Name.DEFAULT_ACCOUNT)) + " "
                        + news.kind() + ": " + Printable.of(news.message(), MAX_MESSAGE);
        try {
            context.terminal()
                    .rawOutput()
                    .write(((json ? line : context.terminal().fitted(line)) + "\n").getBytes(UTF_8));
            context.terminal().rawOutput().flush();
        } catch (IOException e) {
            throw new Failure(ErrorCode.LOCAL, "cannot print: " + e.getMessage(), "The next watch goes on from here.");
        }
    }
}
