package tycoon.agent;

import java.nio.file.Path;
import tycoon.protocol.broker.JobPaths;

/**
 * A file or a directory to stage in.
 *
 * @param path where it goes in the job's folder; {@code .} for a directory that is the folder itself
 */
public record JobInput(Path source, String path) {
    public JobInput {
        path = JobPaths.requireInside(path);
    }
}
