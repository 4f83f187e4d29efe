package tycoon.ops;

import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import tycoon.auctioneer.Capacity;
import tycoon.auctioneer.SettingsFile;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.market.Resource;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;

@Command(
        description =
                "Starts a throw-away market, runs two tenants' work in real VMs, and shows their measured shares of the CPU and the memory following their"
                        + " bids. Then it runs a batch job. It takes about a minute and leaves nothing behind. Needs root.",
        footerHeading = Help.EXAMPLE,
        footer = "  sudo tycoon demo")
final class DemoCommand implements Runnable {
    private static final long MIB = 1L << 20;

    private final Context context;

    DemoCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        HostVms.requireFitMachine();
        ScratchDirectory scratch = ScratchDirectory.in(Path.of("/var/tmp"), "tycoon-demo");
        Context admin = scratch.profile(context, "admin", context.terminal());
        LocalMarket market = new LocalMarket(scratch.path().resolve("market"), freeLayout(), admin);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                market.stop();
                scratch.close();
            } catch (Failure e) {
                context.terminal().problem(e.problem());
            }
        }));
        context.terminal().progress("Starting a bank, an SLS, a broker and one host...");
        SettingsFile settings = new SettingsFile(market.hosts().get(0).directory());
        settings.createIfMissing(Capacity.ofMachine(scratch.path()));
        settings.setMemoryGrace(Demo.GRACE);
        market.start(Map.of(Resource.MEMORY, Demo.MEMORY_MEBIBYTES * MIB, Resource.DISK, 1024 * MIB));
        Identity host = Identity.load(market.hosts().get(0).directory()).orElseThrow();
        new Demo(
                        context.terminal(),
                        DemoTenant.join(
                                "red", admin.agent(), scratch.profile(context, "red", context.terminal()), host.name()),
                        DemoTenant.join(
                                "blue",
                                admin.agent(),
                                scratch.profile(context, "blue", context.terminal()),
                                host.name()),
                        new BankClient(Caller.of(host)))
                .run();
        context.terminal()
                .progress("\nCleaning up. For a market of your own: sudo " + Launcher.typed() + " up --detach");
    }

    /** Ports below the range that the kernel gives to outgoing connections. */
    private Layout freeLayout() {
        for (int attempt = 0; ; attempt++) {
            Layout layout = new Layout(Layout.VERSION, 20_000 + context.random().nextInt(10_000), 1);
            try {
                layout.services(Path.of("")).forEach(service -> service.requireFreePort("Run the demo again."));
                return layout;
            } catch (Failure e) {
                if (attempt == 10) {
                    throw e;
                }
            }
        }
    }
}
