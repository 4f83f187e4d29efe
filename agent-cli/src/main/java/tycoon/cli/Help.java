package tycoon.cli;

/** Words that the help of several commands shares. */
final class Help {
    static final String HOSTS = "A name, a comma list, a range such as node[01-16], or all.";
    static final String RESOURCE = "cpu, memory or disk.";
    static final String INTERVAL = "The time to spend the balance over, such as 90, 15m, 1h30m or 2d.";
    static final String EXAMPLE = "%nExample:%n";

    private Help() {}
}
