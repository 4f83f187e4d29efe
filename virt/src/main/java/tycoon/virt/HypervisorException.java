package tycoon.virt;

/** The hypervisor could not do what was asked. The message names the cause and, where one is known, the remedy. */
public final class HypervisorException extends RuntimeException {
    public HypervisorException(String message) {
        super(message);
    }

    public HypervisorException(String message, Throwable cause) {
        super(message, cause);
    }
}
