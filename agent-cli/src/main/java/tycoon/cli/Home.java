package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import tycoon.protocol.Failure;
import tycoon.security.PrivateFiles;

/** Where a user's files are. Under sudo the user is the one who ran sudo. */
public final class Home {
    private static final int HOME_FIELD = 5;

    private record Invoker(int uid, int gid, String home) {}

    private Home() {}

    /** {@code TYCOON_HOME}, or else {@code ~/.tycoon}. */
    public static Path profile(Map<String, String> environment) {
        String chosen = environment.getOrDefault("TYCOON_HOME", "");
        return (chosen.isEmpty() ? ofUser(environment).resolve(".tycoon") : expand(chosen, environment))
                .toAbsolutePath();
    }

    /** Makes the profile's directory if it is missing. What is later made in it takes its owner from it. */
    static Path createProfile(Map<String, String> environment) {
        Path profile = profile(environment);
        try {
            if (!Files.isDirectory(profile)) {
                PrivateFiles.directory(profile);
                Optional<Invoker> invoker = invoker(environment);
                if (invoker.isPresent()) {
                    Files.setAttribute(profile, "unix:uid", invoker.get().uid(), LinkOption.NOFOLLOW_LINKS);
                    Files.setAttribute(profile, "unix:gid", invoker.get().gid(), LinkOption.NOFOLLOW_LINKS);
                }
            }
            return profile;
        } catch (IOException e) {
            throw Failure.ofFile("make", profile, e);
        }
    }

    /** The user's home directory. */
    public static Path ofUser(Map<String, String> environment) {
        Optional<Invoker> invoker = invoker(environment);
        String home = invoker.isPresent() ? invoker.get().home() : environment.getOrDefault("HOME", "");
        return Path.of(home.isEmpty() ? System.getProperty("user.home") : home);
    }

    /** A path as typed. A shell leaves {@code ~} alone inside quotes and after {@code --option=}. */
    static Path expand(String path, Map<String, String> environment) {
        return path.startsWith("~/") ? Path.of(ofUser(environment).toString(), path.substring(2)) : Path.of(path);
    }

    /** Asks getent, since a lab's users are often in a directory service and not in /etc/passwd. */
    private static Optional<Invoker> invoker(Map<String, String> environment) {
        String user = environment.getOrDefault("SUDO_USER", "root");
        if (user.equals("root") || !"root".equals(System.getProperty("user.name"))) {
            return Optional.empty();
        }
        try {
            Process getent = new ProcessBuilder("getent", "passwd", "--", user)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String[] fields = new String(getent.getInputStream().readAllBytes(), UTF_8).split(":", -1);
            return fields.length > HOME_FIELD
                    ? Optional.of(new Invoker(
                            Integer.parseUnsignedInt(fields[2]),
                            Integer.parseUnsignedInt(fields[3]),
                            fields[HOME_FIELD]))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
