package tycoon.cli;

/** Fits text to a width. A word is never cut, and a command in quotes is kept on one line where it can be. */
final class Lines {
    private static final int MOST_INDENT = 20;

    private Lines() {}

    /** Lines that fit stay as they are. The rest of a longer one goes below it, further in. */
    static String fit(String text, int width) {
        StringBuilder fitted = new StringBuilder();
        for (String line : text.split("\n", -1)) {
            int start = line.length() - line.stripLeading().length();
            String indent = " ".repeat(Math.min(start, MOST_INDENT) + (start == 0 ? 4 : 2));
            String rest = line;
            for (int end = breakIn(rest, width); end > 0; end = breakIn(rest, width)) {
                fitted.append(rest.substring(0, end).stripTrailing()).append('\n');
                rest = indent + rest.substring(end).stripLeading();
            }
            fitted.append(rest).append('\n');
        }
        return fitted.substring(0, fitted.length() - 1);
    }

    /** The space to break at, or -1. */
    private static int breakIn(String line, int width) {
        if (line.stripTrailing().length() <= width) {
            return -1;
        }
        int start = line.length() - line.stripLeading().length();
        int space = line.lastIndexOf(' ', width);
        int command = line.lastIndexOf(" 'tycoon ", space - 1);
        if (command > start && line.indexOf('\'', command + 2) > space) {
            return command;
        }
        return space > start ? space : line.stripTrailing().indexOf(' ', Math.max(start, width));
    }
}
