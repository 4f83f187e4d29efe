package tycoon.cli;

/** Words that the help of several commands shares. */
public final class Help {
    public static final String HOSTS = "A name, a comma list, a range such as node[01-16], or all.";
    public static final String RESOURCE = "cpu, memory or disk.";
    public static final String INTERVAL = "The time to spend the balance over, such as 90, 15m, 1h30m or 2d.";
    public static final String JOB = "A job's id, as submit printed it.";
    public static final String EXAMPLE = "%nExample:%n";

    private Help() {}
}
