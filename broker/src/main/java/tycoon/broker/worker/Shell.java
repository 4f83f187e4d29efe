package tycoon.broker.worker;

import tycoon.protocol.Failure;

/** Starts commands in one VM. */
@FunctionalInterface
public interface Shell {
    /** Logs in and runs a line for the VM's shell, with its streams as pipes. It throws a {@link Failure} if the host refuses. */
    Process begin(String line);
}
