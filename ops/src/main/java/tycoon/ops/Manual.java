package tycoon.ops;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import tycoon.cli.Context;
import tycoon.cli.Program;
import tycoon.cli.Subcommand;

/** Writes the man pages and the bash completion, from the same models that parse the commands. Packaging runs it. */
public final class Manual {
    private Manual() {}

    /** Takes the {@code share} directory, the version, and the date for the pages. */
    public static void main(String[] args) throws IOException {
        write(Path.of(args[0]), new ManPages(args[1], args[2]));
    }

    static void write(Path share, ManPages pages) throws IOException {
        Program program = new Program(Main.catalogue(), Context.system());
        List<Subcommand> listed = Main.catalogue().stream()
                .filter(command -> !command.group().isEmpty())
                .toList();
        CommandLine top = new CommandLine(CommandSpec.create()
                .name("tycoon")
                .addOption(OptionSpec.builder("--help").build())
                .addOption(OptionSpec.builder("--version").build()));
        for (Subcommand command : listed) {
            top.addSubcommand(command.name(), program.model(command).setCommandName(command.name()));
        }

        Path man = Files.createDirectories(share.resolve("man/man1"));
        Files.writeString(man.resolve("tycoon.1"), pages.overview(listed));
        writeBelow(top, man, pages);
        Files.writeString(
                Files.createDirectories(share.resolve("bash-completion/completions"))
                        .resolve("tycoon"),
                // It is sourced, never run.
                AutoComplete.bash("tycoon", top).replaceFirst("^#!.*\n", ""));
    }

    private static void writeBelow(CommandLine parent, Path man, ManPages pages) throws IOException {
        for (CommandLine command : parent.getSubcommands().values()) {
            Files.writeString(man.resolve(command.getCommandSpec().qualifiedName("-") + ".1"), pages.of(command));
            writeBelow(command, man, pages);
        }
    }
}
