package tycoon.ops;

import java.util.Optional;
import picocli.CommandLine.Option;
import tycoon.service.PostgresUrl;

/** Puts a bank or a broker on PostgreSQL. */
final class DatabaseOption {
    // Text, since the option parser would quote a value that it could not convert, and the password with it.
    @Option(
            names = "--database",
            paramLabel = "URL",
            description = "Use PostgreSQL, at postgresql://USER@HOST/DATABASE. It is remembered in the directory.")
    private Optional<String> text = Optional.empty();

    Optional<PostgresUrl> url() {
        return text.map(url -> Usage.checked(() -> PostgresUrl.parse(url)));
    }
}
