package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import tycoon.cli.Subcommand;

/** Sets the commands' help in roff. picocli's own generator stops at AsciiDoc, which would take Ruby to build. */
record ManPages(String version, String date) {
    String overview(List<Subcommand> commands) throws IOException {
        StringBuilder list = new StringBuilder();
        String group = "";
        for (Subcommand command : commands) {
            if (!command.group().equals(group)) {
                group = command.group();
                list.append(".SS ").append(text(group));
            }
            list.append(entry("tycoon-" + command.name() + "(1)", command.summary()));
        }
        try (InputStream page = Objects.requireNonNull(ManPages.class.getResourceAsStream("tycoon.1"))) {
            return title("tycoon") + new String(page.readAllBytes(), UTF_8).replace("{commands}\n", list);
        }
    }

    String of(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        UsageMessageSpec usage = spec.usageMessage();
        String name = spec.qualifiedName("-");
        String synopsis = command.getHelp().synopsis(0).strip().replaceAll("\\s+", " ");
        return title(name)
                + section("NAME", text(name + " - " + summary(spec)))
                + section("SYNOPSIS", text(synopsis))
                + section("DESCRIPTION", text(String.join("\n", usage.description())))
                + section("ARGUMENTS", entries(spec.positionalParameters()))
                + section("OPTIONS", entries(spec.options()))
                + section(
                        "COMMANDS",
                        spec.subcommands().values().stream()
                                .map(CommandLine::getCommandSpec)
                                .map(child -> entry(child.qualifiedName("-") + "(1)", summary(child)))
                                .collect(Collectors.joining()))
                + section("EXAMPLES", ".nf\n" + text(String.join("\n", usage.footer())) + ".fi\n")
                + section("SEE ALSO", ".BR tycoon (1)\n");
    }

    private String title(String name) {
        return ".TH " + name.toUpperCase(Locale.ROOT) + " 1 " + date + " \"Tycoon " + version
                + "\" \"Tycoon Manual\"\n.nh\n.ad l\n";
    }

    private static String summary(CommandSpec spec) {
        return String.join(" ", spec.usageMessage().header()).strip();
    }

    private static String section(String heading, String body) {
        return body.isEmpty() ? "" : ".SH " + heading + "\n" + body;
    }

    private static String entries(List<? extends ArgSpec> arguments) {
        return arguments.stream()
                .filter(argument -> !argument.hidden())
                .map(argument -> entry(label(argument), String.join("\n", argument.description())))
                .collect(Collectors.joining());
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return argument.paramLabel();
    }

    private static String entry(String term, String meaning) {
        return ".TP\n.B " + text(term).replace("\"", "\\(dq") + text(meaning);
    }

    /** Whole lines that roff prints as they are. Help texts are format strings to picocli. */
    static String text(String help) {
        return help.replaceAll("(?<!%)%n", "\n")
                .replace("%%", "%")
                .lines()
                .map(line -> line.replace("\\", "\\e")
                                .replace("-", "\\-")
                                .replace("'", "\\(aq")
                                .replace("~", "\\(ti")
                                .replace("^", "\\(ha")
                                .replaceFirst("^\\.", "\\\\&.")
                        + "\n")
                .collect(Collectors.joining());
    }
}
