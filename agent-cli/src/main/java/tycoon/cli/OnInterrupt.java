package tycoon.cli;

/** Something to do if the process is ended by Ctrl-C or a signal before this is closed. */
public final class OnInterrupt implements AutoCloseable {
    private final Thread hook;

    public OnInterrupt(Runnable action) {
        this.hook = new Thread(action, "tycoon-interrupt");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // The hook is running, and the process ends with it.
        }
    }
}
