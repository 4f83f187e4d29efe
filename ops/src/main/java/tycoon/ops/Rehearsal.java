package tycoon.ops;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import tycoon.auctioneer.Auctioneer;
import tycoon.bank.Bank;
import tycoon.broker.Broker;
import tycoon.broker.BrokerLimits;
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

/**
 * Runs the everyday commands against a throw-away market, so that the JVM can archive the classes that they load. The
 * build runs it once. Its VMs are simulated, so it needs no root.
 */
public final class Rehearsal {
    /** This one is refused, after it has loaded most of what it needs. */
    static final String SSH = "ssh host0 -- true";

    private static final List<String> COMMANDS = List.of(
            "admin grant admin 100",
            "hosts",
            "create-account host0 1",
            "fund host0 cpu 1 100",
            "set-interval host0 cpu 200",
            "status",
            "status host0",
            "status host0 --json",
            SSH,
            "watch --once",
            "transfer host0 1",
            "balance",
            "history",
            "refund host0",
            "delete-account host0",
            "status --help",
            "token create 1",
            // No host has this label, so the job asks for no VM.
            "submit --budget 1 --label none -- true",
            "jobs",
            "jobs 1",
            "logs 1",
            "cancel 1");

    private Rehearsal() {}

    public static void main(String[] args) {
        System.out.println("Refused: " + rehearse(System.out));
        System.exit(Program.SUCCESS);
    }

    /** Returns the commands that failed. */
    static List<String> rehearse(OutputStream log) {
        Context system = Context.system();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), log, log, false);
        try (ScratchDirectory scratch =
                ScratchDirectory.in(Path.of(System.getProperty("java.io.tmpdir")), "tycoon-rehearsal")) {
            return rehearse(scratch.path(), scratch.profile(system, "admin", terminal));
        }
    }

    private static List<String> rehearse(Path directory, Context context) {
        Program program = new Program(Main.catalogue(), context);
        Listen anywhere = Listen.loopback(0);
        try (Service bank = Bank.start(directory.resolve("bank"), anywhere, context.clock(), context.random())) {
            program.run("join", TypedText.read(Bank.adminInvite(directory.resolve("bank"))));
            try (Service sls = Sls.start(
                            enrol(directory, "sls", Role.SLS, context), anywhere, context.clock(), context.random());
                    Service host = Auctioneer.start(
                            enrol(directory, "host0", Role.HOST, context),
                            anywhere,
                            limits -> new SimulatedHypervisor(),
                            context.clock(),
                            context.random());
                    Service broker = Broker.start(
                            enrol(directory, "broker", Role.BROKER, context),
                            anywhere,
                            BrokerLimits.DEFAULT,
                            context.clock(),
                            context.random())) {
                return COMMANDS.stream()
                        .filter(command -> program.run(command.split(" ")) != Program.SUCCESS)
                        .toList();
            }
        }
    }

    private static Path enrol(Path parent, String name, Role role, Context context) {
        Invite invite = context.agent().invite(new Name(name), role, Credits.ZERO, Duration.ofMinutes(1));
        Identity.join(parent.resolve(name), invite, context.transport(), context.clock(), context.random());
        return parent.resolve(name);
    }
}
