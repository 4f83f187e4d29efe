package tycoon.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;

/** Where a PostgreSQL database is, and how to log in. Neither {@link #toString} nor any refusal shows a password. */
public final class PostgresUrl {
    private static final String HOST = "(?:[\\w.-]+|\\[[0-9A-Fa-f:.]+])(?::[0-9]{1,5})?";
    private static final Pattern FORM =
            Pattern.compile("(?<jdbc>jdbc:)?postgres(?:ql)?://(?:(?<user>[^:/?]+?)(?::(?<password>.*))?@)??"
                    + "(?<place>" + HOST + "(?:," + HOST + "){0,15}/[\\w.%-]+)(?:\\?(?<options>.*))?");
    private static final Pattern PORT = Pattern.compile(":([0-9]+)[,/]");
    private static final String SCHEMA = "currentSchema";
    private static final Set<String> SECRETS = Set.of("password", "sslpassword");
    private static final Map<String, String> DEFAULTS = Map.of(
            "ApplicationName",
            "tycoon",
            "connectTimeout",
            "3",
            "loginTimeout",
            "5",
            "tcpKeepAlive",
            "true",
            "targetServerType",
            "primary",
            "hostRecheckSeconds",
            "1");

    private final String text;
    private final String place;
    private final Map<String, String> options;

    private PostgresUrl(String text, String place, Map<String, String> options) {
        this.text = text;
        this.place = place;
        this.options = options;
    }

    /** Reads the form that psql takes, or JDBC's. */
    public static PostgresUrl parse(String text) {
        Matcher url = FORM.matcher(text.strip());
        if (!url.matches()
                || PORT.matcher(url.group("place"))
                        .results()
                        .map(port -> Integer.parseInt(port.group(1)))
                        .anyMatch(port -> port < 1 || port > 65_535)) {
            throw new IllegalArgumentException(
                    "a database's URL reads postgresql://USER[:PASSWORD]@HOST[:PORT]/DATABASE");
        }
        Map<String, String> options = new TreeMap<>(DEFAULTS);
        for (String part : List.of("user", "password")) {
            Optional.ofNullable(url.group(part)).ifPresent(value -> options.put(part, decode(value, false)));
        }
        Optional.ofNullable(url.group("options")).stream()
                .flatMap(Pattern.compile("&")::splitAsStream)
                .forEach(option -> {
                    String[] pair = option.split("=", 2);
                    if (pair.length < 2 || PGProperty.forName(pair[0]) == null) {
                        throw new IllegalArgumentException(
                                "the database's URL has an option that PostgreSQL's JDBC driver does not know; each reads NAME=VALUE, as in sslmode=verify-full");
                    }
                    options.put(pair[0], decode(pair[1], url.group("jdbc") != null));
                });
        if (!options.getOrDefault(SCHEMA, "unset").matches("[a-z][a-z0-9_]{0,62}")) {
            throw new IllegalArgumentException(SCHEMA + " is one name, of lower-case letters, digits and _");
        }
        decode(url.group("place"), false);
        return new PostgresUrl(text.strip(), url.group("place"), options);
    }

    private static String decode(String part, boolean plusIsSpace) {
        try {
            return URLDecoder.decode(plusIsSpace ? part : part.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException quotesThePassword) {
            throw new IllegalArgumentException("in a database's URL, write % as %25");
        }
    }

    /** With the password. */
    String reveal() {
        return text;
    }

    String schema(String usual) {
        return options.getOrDefault(SCHEMA, usual);
    }

    /** Libraries log a connection's URL, so the secrets go beside it. Without a password the driver reads ~/.pgpass. */
    PGSimpleDataSource source(String usualSchema) {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl("jdbc:postgresql://" + place + "?"
                + options.entrySet().stream()
                        .filter(option -> !SECRETS.contains(option.getKey()))
                        .map(option -> option.getKey() + "=" + URLEncoder.encode(option.getValue(), UTF_8))
                        .collect(Collectors.joining("&")));
        source.setCurrentSchema(schema(usualSchema));
        Optional.ofNullable(options.get("password")).ifPresent(source::setPassword);
        Optional.ofNullable(options.get("sslpassword")).ifPresent(source::setSslPassword);
        return source;
    }

    @Override
    public String toString() {
        return "postgresql://" + place;
    }
}
