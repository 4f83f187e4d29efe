package tycoon.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.cli.BadUsage;
import tycoon.cli.BrokerOption;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.client.Identity;

/** {@code tycoon ui}. */
@Command(
        description =
                "Serves a dashboard on this machine's loopback until Ctrl-C, and prints a link that works once. It acts with your key, which never reaches the browser.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon ui", "  tycoon ui --port 7799 --no-browser"})
public final class UiCommand implements Runnable {
    record Me(Name name, Role role) {}

    private final Context context;

    @Option(names = "--port", paramLabel = "P", description = "The port (default: any that is free).")
    private int port;

    @Option(names = "--no-browser", description = "Only print the link.")
    private boolean noBrowser;

    @Mixin
    private BrokerOption broker;

    UiCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        if (port < 0 || port > 65_535) {
            throw new BadUsage("a port is from 1 to 65535, not " + port);
        }
        try (Observatory observatory = new Observatory(context, broker);
                Site site = new Site(port, new Gate(context.random()), calls(observatory))) {
            observatory.record();
            String link = site.newLink();
            context.terminal().verbatim(link);
            context.terminal().progress("The link works once. Enter prints another, and Ctrl-C stops.");
            if (context.environment().containsKey("SSH_CONNECTION")) {
                context.terminal()
                        .progress("To reach it from your own machine: ssh -L " + site.port() + ":127.0.0.1:"
                                + site.port() + " THIS_MACHINE");
            }
            if (!noBrowser) {
                Browser.open(link, context);
            }
            printLinksOnEnter(site);
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    private static Calls calls(Observatory observatory) {
        Identity identity = observatory.agent.identity();
        Calls calls = new Calls().add("me", () -> new Me(identity.name(), identity.role()));
        new MarketPage(observatory).addTo(calls);
        new MinePage(observatory).addTo(calls);
        new JobsPage(observatory).addTo(calls);
        new OperatorPage(observatory).addTo(calls);
        return calls;
    }

    private void printLinksOnEnter(Site site) {
        try {
            InputStream keys = context.terminal().rawInput();
            for (int key = Tty.isInBackground() ? -1 : keys.read(); key >= 0; key = keys.read()) {
                if (key == '\n') {
                    context.terminal().verbatim(site.newLink());
                }
            }
        } catch (IOException noInput) {
            // The links that were printed still work.
        }
    }
}
