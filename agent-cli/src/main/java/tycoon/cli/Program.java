package tycoon.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Printable;
import tycoon.protocol.Problem;

/**
 * Runs one command of a catalogue. Only that command's picocli model is built, since building them all would take
 * longer than most commands do.
 *
 * <p>A command is a {@code Runnable}, or a {@code Callable<Integer>} that returns its status; one that is neither only
 * groups its subcommands.
 */
public final class Program {
    public static final int SUCCESS = 0;
    public static final int FAILURE = 1;
    public static final int BAD_USAGE = 2;

    private static final int MAX_CAUSE_LENGTH = 300;

    static {
        // picocli otherwise loads JDBC, much of java.time and Groovy's hooks on the chance that a command uses them.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio)\\..*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private final List<Subcommand> catalogue;
    private final Context context;
    private final Terminal terminal;

    public Program(List<Subcommand> catalogue, Context context) {
        this.catalogue = List.copyOf(catalogue);
        this.context = context;
        this.terminal = context.terminal();
    }

    /** Runs a command line, and returns its exit status. */
    public int run(String... args) {
        try {
            return dispatch(List.of(args));
        } catch (Failure e) {
            terminal.problem(e.problem());
            return FAILURE;
        } catch (Exception e) {
            terminal.problem(new Problem(
                    ErrorCode.INTERNAL, "unexpected " + e, "Run it again with TYCOON_DEBUG=1 and report the output."));
            if (context.environment().containsKey("TYCOON_DEBUG")) {
                StringWriter trace = new StringWriter();
                e.printStackTrace(new PrintWriter(trace));
                terminal.progress(trace.toString());
            }
            return FAILURE;
        }
    }

    private int dispatch(List<String> args) throws Exception {
        String word = args.isEmpty() ? "help" : args.get(0);
        List<String> rest = args.isEmpty() ? args : args.subList(1, args.size());
        if (word.equals("--version") || word.equals("-V") || word.equals("version")) {
            terminal.result(Overview.version());
            return SUCCESS;
        } else if (word.equals("help") || word.equals("--help") || word.equals("-h")) {
            return help(rest);
        }
        for (Subcommand command : catalogue) {
            if (command.answersTo(word)) {
                return execute(model(command), rest);
            }
        }
        List<String> similar = Overview.resembling(word, catalogue);
        return refuse(
                "tycoon",
                "there is no command '" + Printable.of(word, 40) + "'"
                        + (similar.isEmpty() ? "" : "; did you mean " + String.join(" or ", similar) + "?"));
    }

    private int help(List<String> topic) throws Exception {
        if (topic.isEmpty() || topic.get(0).equals("help") || topic.get(0).startsWith("-")) {
            terminal.result(Overview.of(catalogue));
            return SUCCESS;
        }
        List<String> args = new ArrayList<>(topic);
        args.removeIf(word -> word.startsWith("-"));
        args.add("--help");
        return dispatch(args);
    }

    /** A command's parser, ready for its arguments. */
    public CommandLine model(Subcommand command) {
        CommandLine model = new CommandLine(command.type(), new ContextFactory(context));
        model.setCommandName("tycoon " + command.name());
        model.getCommandSpec().usageMessage().header(command.summary(), "");
        addHelp(model);
        Converters.register(model, context);
        return model.setExpandAtFiles(false).setUsageHelpWidth(Terminal.WIDTH);
    }

    private static void addHelp(CommandLine command) {
        if (command.getCommandSpec().findOption("--help") == null) {
            command.getCommandSpec()
                    .addOption(OptionSpec.builder("-h", "--help")
                            .usageHelp(true)
                            .description("Show this help.")
                            .build());
        }
        command.getCommandSpec().usageMessage().abbreviateSynopsis(true).sortOptions(false);
        for (CommandLine subcommand : command.getSubcommands().values()) {
            addHelp(subcommand);
        }
    }

    private int execute(CommandLine model, List<String> args) throws Exception {
        CommandLine chosen = model;
        try {
            for (ParseResult level = model.parseArgs(args.toArray(new String[0]));
                    level != null;
                    level = level.subcommand()) {
                chosen = level.commandSpec().commandLine();
                if (level.isUsageHelpRequested()) {
                    terminal.result(chosen.getUsageMessage(Ansi.OFF).stripTrailing());
                    return SUCCESS;
                }
            }
            return call(chosen);
        } catch (ParameterException e) {
            return refuse(e.getCommandLine().getCommandSpec().qualifiedName(), causeOf(e, args));
        } catch (BadUsage e) {
            return refuse(chosen.getCommandSpec().qualifiedName(), String.valueOf(e.getMessage()));
        }
    }

    private static int call(CommandLine chosen) throws Exception {
        Object command = chosen.getCommand();
        if (command instanceof Callable<?> callable) {
            return callable.call() instanceof Integer status ? status : SUCCESS;
        } else if (command instanceof Runnable runnable) {
            runnable.run();
            return SUCCESS;
        }
        throw new BadUsage(
                "choose one of " + String.join(", ", chosen.getSubcommands().keySet()));
    }

    private static String causeOf(ParameterException e, List<String> args) {
        if (e instanceof UnmatchedArgumentException || e instanceof MissingParameterException) {
            // picocli takes a word such as -5m for an option.
            for (String word : args) {
                if (word.matches("-[0-9.]+[A-Za-z]\\w*")) {
                    return "'" + word + "' is negative: write a value above 0";
                }
            }
        }
        if (e instanceof UnmatchedArgumentException unmatched) {
            List<String> similar = unmatched.getSuggestions();
            return (unmatched.isUnknownOption() ? "there is no option '" : "did not expect '")
                    + unmatched.getUnmatched().get(0) + "'"
                    + (similar.isEmpty() ? "" : "; did you mean " + String.join(" or ", similar) + "?");
        }
        return String.valueOf(e.getMessage())
                .replaceFirst("^Invalid value for positional parameter at index \\S+ \\((.*?)\\)", "$1")
                .replaceFirst("^Invalid value for option '(.*?)'", "$1")
                .replaceFirst("^Missing required", "missing");
    }

    private int refuse(String command, String cause) {
        terminal.progress(command + ": " + Printable.of(withoutPasswords(cause), MAX_CAUSE_LENGTH) + "\n  See '"
                + command + " --help'.");
        return BAD_USAGE;
    }

    /** A word in the wrong place is repeated in the refusal, and may be a database's URL. */
    private static String withoutPasswords(String text) {
        return text.replaceAll("(://[^/:@\\s]*:)\\S*@", "$1***@").replaceAll("(?i)(password=)[^&'\\s]*", "$1***");
    }
}
