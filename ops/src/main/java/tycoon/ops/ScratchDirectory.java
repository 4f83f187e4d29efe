package tycoon.ops;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import tycoon.cli.Context;
import tycoon.cli.Terminal;
import tycoon.protocol.Failure;

/** A private directory that is erased afterwards. */
public record ScratchDirectory(Path path) implements AutoCloseable {
    public static ScratchDirectory in(Path parent, String prefix) {
        try {
            return new ScratchDirectory(Files.createTempDirectory(parent, prefix));
        } catch (IOException e) {
            throw Failure.ofFile("make a directory in", parent, e);
        }
    }

    /** A context whose profile is in here, and which knows nothing of the real user. */
    Context profile(Context base, String name, Terminal terminal) {
        Map<String, String> environment =
                Map.of("TYCOON_HOME", path.resolve(name).toString(), "HOME", path.toString());
        return new Context(terminal, environment, base.transport(), base.clock(), base.random());
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw Failure.ofFile("erase", path, e);
        }
    }
}
