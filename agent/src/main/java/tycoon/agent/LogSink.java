package tycoon.agent;

import java.util.Optional;
import tycoon.security.Bytes;

/** Takes a job's logs, piece by piece. A task that is absent is the set-up step. */
public interface LogSink {
    /** The next bytes of a task's two logs, which may end anywhere in a line. */
    void output(Optional<Integer> task, Bytes stdout, Bytes stderr);

    /** What follows of the task is from another run of it. */
    void restarted(Optional<Integer> task);

    /** Nothing more of the task follows. */
    void ended(Optional<Integer> task);
}
