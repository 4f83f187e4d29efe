package tycoon.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;

/** Spells out lists and ranges of hosts. */
final class HostPattern {
    private static final int MAX_SHOWN = 60;

    private HostPattern() {}

    static List<Name> expand(String text) {
        List<Name> names = new ArrayList<>();
        int start = 0;
        boolean inRange = false;
        for (int end = 0; end < text.length(); end++) {
            char next = text.charAt(end);
            inRange = next == '[' || (inRange && next != ']');
            if (next == ',' && !inRange) {
                expandItem(text, start, end, names);
                start = end + 1;
            }
        }
        expandItem(text, start, text.length(), names);
        return names;
    }

    /** A fault in one item of several is refused with its place. */
    private static void expandItem(String text, int start, int end, List<Name> names) {
        try {
            expandItem(text.substring(start, end).strip(), names);
        } catch (IllegalArgumentException e) {
            if (end - start == text.length()) {
                throw e;
            }
            throw new IllegalArgumentException("at character " + (start + 1) + " of the list, " + e.getMessage(), e);
        }
    }

    private static void expandItem(String item, List<Name> names) {
        int open = item.indexOf('[');
        int close = item.indexOf(']');
        if (open < 0 && close < 0) {
            add(item, names);
            return;
        } else if (open < 0 || close < open) {
            throw notARange(item);
        }
        for (String span : item.substring(open + 1, close).split(",", -1)) {
            Matcher ends = Pattern.compile("([0-9]{1,9})(?:-([0-9]{1,9}))?").matcher(span.strip());
            if (!ends.matches()) {
                throw notARange(item);
            }
            int first = Integer.parseInt(ends.group(1));
            int last = ends.group(2) == null ? first : Integer.parseInt(ends.group(2));
            if (last < first) {
                throw notARange(item);
            }
            for (int number = first; number <= last; number++) {
                String digits = Integer.toString(number);
                String zeros = "0".repeat(Math.max(0, ends.group(1).length() - digits.length()));
                add(item.substring(0, open) + zeros + digits + item.substring(close + 1), names);
            }
        }
    }

    private static void add(String name, List<Name> names) {
        if (name.equals("all")) {
            throw new IllegalArgumentException("'all' stands alone, not in a list");
        } else if (names.size() == HostSet.MAX_HOSTS) {
            throw new IllegalArgumentException("name at most " + HostSet.MAX_HOSTS + " hosts at once");
        }
        names.add(new Name(name));
    }

    private static IllegalArgumentException notARange(String item) {
        return new IllegalArgumentException("'" + Printable.of(item, MAX_SHOWN)
                + "' is not a range: write the lower number first, as in node[01-16]");
    }
}
