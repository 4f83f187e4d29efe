package tycoon.ops;

import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.auctioneer.Auctioneer;
import tycoon.bank.Bank;
import tycoon.cli.Context;
import tycoon.cli.Program;
import tycoon.cli.Terminal;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.TypedText;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.client.Identity;
import tycoon.service.Listen;
import tycoon.service.Service;
import tycoon.sls.Sls;
import tycoon.virt.Hypervisor;

/**
 * Runs the everyday commands against a throw-away market, so that the JVM can archive the classes that they load. The
 * build runs it once. Its host has no VMs, so it needs no root.
 */
public final class Rehearsal {
    private static final List<String> COMMANDS = List.of(
            "admin grant admin 100",
            "hosts",
            "create-account host0 1",
            "fund host0 cpu 1 100",
            "set-interval host0 cpu 200",
            "status",
            "status host0",
            "status host0 --json",
            "ssh host0 -- true",
            "transfer host0 1",
            "balance",
            "history",
            "refund host0",
            "delete-account host0",
            "status --help");

    private Rehearsal() {}

    public static void main(String[] args) {
        Context system = Context.system();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), System.out, System.err, false);
        try (ScratchDirectory scratch =
                ScratchDirectory.in(Path.of(System.getProperty("java.io.tmpdir")), "tycoon-rehearsal")) {
            rehearse(scratch.path(), scratch.profile(system, "admin", terminal));
        }
        System.exit(Program.SUCCESS);
    }

    private static void rehearse(Path directory, Context context) {
        Program program = new Program(Main.catalogue(), context);
        Listen anywhere = Listen.loopback(0);
        try (Service bank = Bank.start(directory.resolve("bank"), anywhere, context.clock(), context.random())) {
            program.run("join", TypedText.read(Bank.adminInvite(directory.resolve("bank"))));
            try (Service sls = Sls.start(
                            enrol(directory, "sls", Role.SLS, context), anywhere, context.clock(), context.random());
                    Service host = Auctioneer.start(
                            enrol(directory, "host0", Role.HOST, context),
                            anywhere,
                            limits -> noVms(),
                            context.clock(),
                            context.random())) {
                for (String command : COMMANDS) {
                    program.run(command.split(" "));
                }
            }
        }
    }

    private static Path enrol(Path parent, String name, Role role, Context context) {
        Invite invite = context.agent().invite(new Name(name), role, Credits.ZERO, Duration.ofMinutes(1));
        Identity.join(parent.resolve(name), invite, context.transport(), context.clock(), context.random());
        return parent.resolve(name);
    }

    /** A hypervisor whose VMs never come up. */
    private static Hypervisor noVms() {
        return (Hypervisor) Proxy.newProxyInstance(
                Hypervisor.class.getClassLoader(),
                new Class<?>[] {Hypervisor.class},
                (proxy, method, arguments) ->
                        method.getReturnType() == Duration.class ? Duration.ZERO : Optional.empty());
    }
}
