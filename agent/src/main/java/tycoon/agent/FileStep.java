package tycoon.agent;

import java.io.IOException;
import java.nio.file.Path;
import tycoon.protocol.Failure;

/** Work on a local file in the middle of a transfer, whose faults must not be taken for the connection's. */
@FunctionalInterface
interface FileStep<T> {
    T get() throws IOException;

    static <T> T run(String verb, Path file, FileStep<T> step) {
        try {
            return step.get();
        } catch (IOException e) {
            throw Failure.ofFile(verb, file, e);
        }
    }
}
