package tycoon.ops;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.cli.JsonOption;
import tycoon.cli.ProjectCommand;
import tycoon.protocol.Name;
import tycoon.protocol.bank.EconomyApi;

@Command(
        name = "project",
        header = "Make a shared account, or give one another lead.",
        description =
                "Fund it with 'tycoon admin grant' or 'tycoon transfer'. Its lead adds members with 'tycoon project add'.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon admin project atlas --lead vision-lab")
final class NewProjectCommand implements Runnable {
    private final Context context;

    @Parameters(paramLabel = "NAME", description = "The project's name, which no member may have.")
    private Name name;

    @Option(names = "--lead", paramLabel = "USER", required = true, description = "Who adds its members and caps them.")
    private Name lead;

    @Mixin
    private JsonOption json;

    NewProjectCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        EconomyApi.Leadership terms = Usage.checked(() -> new EconomyApi.Leadership(name, lead));
        EconomyApi.Project project = context.agent().operator().setProject(terms);
        json.print(context.terminal(), project, ProjectCommand.describe(project));
    }
}
