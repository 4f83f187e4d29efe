package tycoon.ops;

import java.util.ArrayList;
import java.util.List;
import tycoon.cli.Context;
import tycoon.cli.Program;
import tycoon.cli.Subcommand;
import tycoon.cli.UserCommands;
import tycoon.dashboard.TopCommand;
import tycoon.dashboard.UiCommand;

/** The {@code tycoon} command. */
public final class Main {
    private static final String SEEING = "All at a glance";
    private static final String TRYING = "A market on this machine";
    private static final String OPERATING = "Running a market";

    private Main() {}

    public static void main(String[] args) {
        System.exit(new Program(catalogue(), Context.system()).run(args));
    }

    static List<Subcommand> catalogue() {
        List<Subcommand> catalogue = new ArrayList<>(UserCommands.catalogue());
        catalogue.addAll(List.of(
                Subcommand.of(SEEING, "ui", "Open a dashboard in your browser.", UiCommand.class),
                Subcommand.of(SEEING, "top", "Watch your VMs, jobs and the market, live.", TopCommand.class),
                Subcommand.of(TRYING, "demo", "Watch real VMs' shares follow their bids.", DemoCommand.class),
                Subcommand.of(TRYING, "up", "Start or resume a whole market.", UpCommand.class),
                Subcommand.of(TRYING, "down", "Stop it and its VMs, and keep their files.", DownCommand.class),
                Subcommand.of(
                        OPERATING, "simulate", "See what a market would do for your workload.", SimulateCommand.class),
                Subcommand.of(OPERATING, "admin", "Members, money, policy, audits and backups.", AdminCommand.class),
                Subcommand.of(OPERATING, "serve", "Run one service.", ServeCommand.class),
                Subcommand.of(OPERATING, "doctor", "Say what this machine lacks to be a host.", DoctorCommand.class)));
        return catalogue;
    }
}
