package tycoon.agent;

import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;

/** How a command went on one host. */
public sealed interface HostResult<T> {
    Name host();

    /** The host's answer; a failure is thrown as a {@link Failure}. */
    T get();

    /** It was carried out. */
    record Done<T>(Name host, T get) implements HostResult<T> {}

    /** It was not, or is not known to have been. */
    record Failed<T>(Name host, Problem problem) implements HostResult<T> {
        @Override
        public T get() {
            throw new Failure(problem);
        }
    }
}
