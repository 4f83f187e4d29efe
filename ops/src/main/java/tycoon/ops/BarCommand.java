package tycoon.ops;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tycoon.agent.Operator;
import tycoon.cli.Context;
import tycoon.cli.Figures;
import tycoon.cli.Help;
import tycoon.cli.JsonOption;
import tycoon.cli.Table;
import tycoon.protocol.Name;
import tycoon.protocol.bank.CustodyApi;

/** A command that shuts a member out. */
abstract class BarCommand implements Runnable {
    private final Context context;

    @Parameters(paramLabel = "NAME", description = "The member.")
    private Name name;

    @Mixin
    private JsonOption json;

    BarCommand(Context context) {
        this.context = context;
    }

    abstract CustodyApi.Barred bar(Operator operator, Name member);

    abstract String describe(CustodyApi.Barred barred);

    @Override
    public void run() {
        CustodyApi.Barred barred = bar(context.agent().operator(), name);
        json.print(context.terminal(), barred, Table.fold(describe(barred), 0));
    }

    @Command(
            name = "revoke",
            header = "Revoke a member's key.",
            description =
                    "The bank refuses it at once, and every other service within 40 s of being able to reach the bank. Hosts then refund the member's accounts, which freezes their VMs. Credits and files are kept, and 'tycoon admin invite NAME --replace' gives them back.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon admin revoke vision-lab")
    static final class Revoke extends BarCommand {
        Revoke(Context context) {
            super(context);
        }

        @Override
        CustodyApi.Barred bar(Operator operator, Name member) {
            return operator.revoke(member);
        }

        @Override
        String describe(CustodyApi.Barred barred) {
            return "Revoked the key of " + barred.name() + ".";
        }
    }

    @Command(
            name = "retire",
            header = "Give up on a lost host, and return what it held.",
            description =
                    "Its key is revoked, and all that it had not settled goes back to its users. If it comes back it can charge none of that. It works for a broker too. Drain a host that is still alive first, so that it is paid.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon admin retire node07")
    static final class Retire extends BarCommand {
        Retire(Context context) {
            super(context);
        }

        @Override
        CustodyApi.Barred bar(Operator operator, Name member) {
            return operator.retire(member);
        }

        @Override
        String describe(CustodyApi.Barred barred) {
            return "Retired " + barred.name() + ", and returned " + Figures.amount(barred.returned()) + " from "
                    + barred.holds() + (barred.holds() == 1 ? " hold." : " holds.");
        }
    }
}
