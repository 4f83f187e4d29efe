package tycoon.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tycoon.agent.Agent;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.client.Identity;

@Command(
        description =
                "Makes your key, which never leaves this machine, and has the bank certify it. The profile is kept in TYCOON_HOME (default ~/.tycoon).",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon join tycoon1-eyJiYW5rIjp7...")
final class JoinCommand implements Runnable {
    private final Context context;

    // Mail may have broken the invite into several words.
    @Parameters(
            arity = "1..*",
            paramLabel = "INVITE",
            hideParamSyntax = true,
            description = "The invite from the market's operator.")
    private List<String> words;

    JoinCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Invite invite;
        try {
            invite = Invite.parse(String.join("", words));
        } catch (IllegalArgumentException e) {
            throw new BadUsage(String.valueOf(e.getMessage()));
        }
        Terminal terminal = context.terminal();
        Identity identity = Agent.join(
                        context.createHome(),
                        invite,
                        context.transport(),
                        context.clock(),
                        context.random(),
                        terminal::notice)
                .identity();
        terminal.result("Joined " + identity.bank() + " as " + identity.name() + ".");
        terminal.notice("Your key is in " + context.home() + ". Next, try 'tycoon balance' and 'tycoon hosts'.");
    }
}
