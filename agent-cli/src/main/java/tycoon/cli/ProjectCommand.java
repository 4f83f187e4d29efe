package tycoon.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Projects;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.EconomyApi;

/** The commands of a project's members. */
@Command(
        description =
                "A project is a shared account. An admin makes it and names its lead, who adds members and caps what each may spend. Members spend from it with --project.",
        subcommands = {ProjectCommand.ListProjects.class, ProjectCommand.Add.class, ProjectCommand.Remove.class},
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon project add atlas vision-lab --cap 50", "  tycoon create-account host0 10 --project atlas"})
public final class ProjectCommand {
    /** A project and its members, as a person reads them. */
    public static String describe(EconomyApi.Project project) {
        Table members = new Table("MEMBER", ">DRAWN", ">CAP");
        project.members()
                .forEach(member -> members.row(
                        member.name(),
                        Figures.credits(member.drawn()),
                        member.cap().map(Credits::toString).orElse("-")));
        return Table.fold(
                        project.name() + ", led by " + project.lead() + ": " + project.available() + " available, "
                                + project.held() + " held",
                        0)
                + "\n" + members.render().indent(2).stripTrailing();
    }

    @Command(
            name = "list",
            header = "Show your projects, their credits and their members.",
            description =
                    "What a member has drawn is what they have spent and still hold. An admin sees every project.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon project list")
    static final class ListProjects implements Runnable {
        private final Context context;

        @Mixin
        private JsonOption json;

        ListProjects(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            List<EconomyApi.Project> projects = context.agent().projects().list();
            json.print(
                    context.terminal(),
                    projects,
                    projects.stream().map(ProjectCommand::describe).collect(Collectors.joining("\n\n")));
            if (projects.isEmpty()) {
                context.terminal().notice("You are in no project. An admin makes one with 'tycoon admin project'.");
            }
        }
    }

    /** A change that a lead makes for one member. */
    abstract static class Change implements Runnable {
        private final Context context;

        @Parameters(index = "0", paramLabel = "PROJECT", description = "A project that you lead.")
        private Name project;

        @Parameters(index = "1", paramLabel = "NAME", description = "A user.")
        private Name member;

        @Mixin
        private JsonOption json;

        Change(Context context) {
            this.context = context;
        }

        abstract EconomyApi.Project make(Projects projects, Name name, Name user);

        @Override
        public void run() {
            EconomyApi.Project changed = make(context.agent().projects(), project, member);
            json.print(context.terminal(), changed, describe(changed));
        }
    }

    @Command(
            name = "add",
            header = "Add a member, or change their cap.",
            description =
                    "The cap is on all that they have ever spent of the project's credits, with what they still hold.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon project add atlas vision-lab --cap 50")
    static final class Add extends Change {
        @Option(names = "--cap", paramLabel = "N", description = "The most that they may draw (default: no limit).")
        private Optional<Credits> cap = Optional.empty();

        Add(Context context) {
            super(context);
        }

        @Override
        EconomyApi.Project make(Projects projects, Name name, Name user) {
            if (cap.filter(Credits.ZERO::exceeds).isPresent()) {
                throw new BadUsage("--cap is 0 or more");
            }
            return projects.add(new EconomyApi.Seat(name, user, cap));
        }
    }

    @Command(
            name = "remove",
            header = "Take a member out.",
            description =
                    "What they have put into hosts and jobs stays there, and what they do not use comes back to the project.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon project remove atlas vision-lab")
    static final class Remove extends Change {
        Remove(Context context) {
            super(context);
        }

        @Override
        EconomyApi.Project make(Projects projects, Name name, Name user) {
            return projects.remove(name, user);
        }
    }
}
