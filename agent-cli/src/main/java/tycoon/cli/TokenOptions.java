package tycoon.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.Purse;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.TypedText;
import tycoon.protocol.broker.Token;

/** The ways to give a token, as a picocli mixin. */
final class TokenOptions {
    static final String VARIABLE = "TYCOON_TOKEN";

    /** How every token starts, whatever its version. */
    private static final String START = "tycoon-token";

    private final Context context;

    @Option(
            names = "--token",
            paramLabel = "T",
            description = "Pay with a token: itself, its file, or - for stdin (default: " + VARIABLE + ").")
    private Optional<String> token = Optional.empty();

    @Option(names = "--token-file", paramLabel = "FILE", description = "Pay with the token in a file.")
    private Optional<Path> file = Optional.empty();

    @Mixin
    private ProjectOption project;

    TokenOptions(Context context) {
        this.context = context;
    }

    /** The budget if there is one, or else the token. Whatever is typed goes before the environment. */
    Purse purse(Optional<Credits> budget, String budgetName) {
        return project.charge(chosen(budget, budgetName));
    }

    private Purse chosen(Optional<Credits> budget, String budgetName) {
        if (Stream.of(budget, token, file).filter(Optional::isPresent).count() > 1) {
            throw new BadUsage("give only one of " + budgetName + ", --token and --token-file");
        } else if (budget.isPresent()) {
            return new Purse.Budget(budget.get());
        } else if (file.isPresent()) {
            return new Purse.Prepaid(inFile(file.get()));
        } else if (token.isPresent()) {
            return new Purse.Prepaid(read(context, token.get(), "--token"));
        }
        return new Purse.Prepaid(read(
                context,
                fromEnvironment()
                        .orElseThrow(() ->
                                new BadUsage("say what pays: " + budgetName + ", --token or a token in " + VARIABLE)),
                VARIABLE));
    }

    boolean isGiven() {
        return token.isPresent() || file.isPresent() || fromEnvironment().isPresent();
    }

    boolean readsStdin() {
        return token.equals(Optional.of("-"));
    }

    private Optional<String> fromEnvironment() {
        return Optional.ofNullable(context.environment().get(VARIABLE)).filter(text -> !text.isBlank());
    }

    /** Reads a token, {@code @FILE}, a file's path or {@code -}. No refusal repeats what may be part of a token. */
    static Token read(Context context, String text, String origin) {
        if (text.equals("-")) {
            return parse(TypedText.read(context.terminal().rawInput(), Path.of("stdin"), 1), "stdin");
        } else if (text.startsWith("@")) {
            return inFile(Home.expand(text.substring(1), context.environment()));
        }
        try {
            Path path = Home.expand(text, context.environment());
            // No token holds a dot or a slash, so a word with one is a file's name even if the file is missing.
            boolean namesFile = Files.isRegularFile(path) || (text.matches(".*[./].*") && !text.contains(START));
            return namesFile ? inFile(path) : parse(text, origin);
        } catch (InvalidPathException noPath) {
            return parse(text, origin);
        }
    }

    private static Token inFile(Path file) {
        return parse(TypedText.read(file), file.toString());
    }

    private static Token parse(String text, String origin) {
        try {
            return Token.parse(text);
        } catch (IllegalArgumentException e) {
            throw new Failure(ErrorCode.BAD_TOKEN, origin + ": " + e.getMessage(), "Nothing was spent.");
        }
    }

    boolean isTyped() {
        return token.isPresent() || file.isPresent() || project.isTyped();
    }
}
