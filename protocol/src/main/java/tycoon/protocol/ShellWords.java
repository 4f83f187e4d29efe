package tycoon.protocol;

/** Text for a POSIX shell. */
public final class ShellWords {
    private ShellWords() {}

    /** A word that stands for exactly this text. */
    public static String quote(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
