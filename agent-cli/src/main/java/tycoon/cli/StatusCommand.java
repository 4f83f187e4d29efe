package tycoon.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;

@Command(
        description = {
            "Shows each of your accounts and, if its VM is frozen, why and what to do.",
            "",
            "  SHARE    the part of the host that your bid entitles you to",
            "  USING    the part that you use; what others leave idle is yours too",
            "  BID/H    the most that you pay, in credits an hour",
            "  COST/H   what you pay at your present use",
            "  LASTS    how long the balance lasts at that use. A decaying bid slows as",
            "           it is spent, so this is the time until half is left",
            ""
        },
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon status", "  tycoon status host0 --json"})
final class StatusCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(arity = "0..1", paramLabel = "HOSTS", description = Help.HOSTS + " The default is all.")
    private HostSet hosts = new HostSet.All();

    @Option(names = "--account", paramLabel = "NAME", description = "Only the account of this name.")
    private Optional<Name> account = Optional.empty();

    @Mixin
    private JsonOption json;

    StatusCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        List<HostResult<List<AccountStatus>>> results = json.isChosen() ? printJson() : printText();
        if (results.isEmpty()) {
            context.terminal()
                    .notice("You have no "
                            + account.map(name -> "account " + name).orElse("accounts")
                            + ". Open one with 'tycoon create-account HOST CREDITS'.");
        }
        return HostReport.failures(context.terminal(), results);
    }

    private List<HostResult<List<AccountStatus>>> printJson() {
        List<HostResult<List<AccountStatus>>> results = context.agent().status(hosts, account);
        context.terminal()
                .json(HostReport.answers(results).stream().flatMap(List::stream).toList());
        return results;
    }

    private List<HostResult<List<AccountStatus>>> printText() {
        EarlyAnswers answers = new EarlyAnswers(context.terminal());
        List<HostResult<List<AccountStatus>>> results = context.agent()
                .status(
                        hosts,
                        account,
                        (host, accounts) -> answers.arrived(
                                host, accounts.stream().map(AccountText::full).collect(Collectors.joining("\n\n"))));
        answers.print(results.stream().map(HostResult::host).toList());
        return results;
    }
}
