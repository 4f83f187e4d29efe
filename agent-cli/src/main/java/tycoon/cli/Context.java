package tycoon.cli;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import tycoon.agent.Agent;
import tycoon.protocol.Name;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Transport;
import tycoon.security.PinnedTls;

/** All that a command takes from the world around it. */
public record Context(
        Terminal terminal, Map<String, String> environment, Transport transport, Clock clock, SecureRandom random) {
    /** This process's own. TLS is made ready meanwhile, since that takes about as long as parsing a command line. */
    public static Context system() {
        // Every key is pinned, and the JDK would otherwise read all its certificate authorities for the first request.
        System.getProperties().putIfAbsent("javax.net.ssl.trustStore", "NONE");
        Thread warming = new Thread(PinnedTls::rehearse, "tycoon-warm-up");
        warming.setDaemon(true);
        warming.start();
        return new Context(Terminal.system(), System.getenv(), new Https(), Clock.systemUTC(), new SecureRandom());
    }

    /** The agent of the user who has joined in the profile. Its notices go to the terminal. */
    public Agent agent() {
        return Agent.open(home(), transport, clock, random, terminal::notice);
    }

    /** The absolute path of the user's profile, which need not exist yet. */
    public Path home() {
        return Home.profile(environment);
    }

    /** The user's profile, made first if it is missing. Under sudo it belongs to the user, wherever it lies. */
    public Path createHome() {
        return Home.createProfile(environment);
    }

    /** The name that an environment variable holds, if it is set. */
    Optional<Name> nameIn(String variable) {
        String text = environment.getOrDefault(variable, "").strip();
        try {
            return text.isEmpty() ? Optional.empty() : Optional.of(new Name(text));
        } catch (IllegalArgumentException e) {
            throw new BadUsage(variable + ": " + e.getMessage());
        }
    }
}
