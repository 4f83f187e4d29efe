package tycoon.virt.libvirt;

/** Threads that do not keep a process alive. */
final class Background {
    private Background() {}

    static Thread thread(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    static void run(Runnable chore) {
        thread("vm-chore", chore).start();
    }
}
