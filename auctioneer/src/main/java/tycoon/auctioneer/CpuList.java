package tycoon.auctioneer;

import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Sets of CPUs as the kernel writes them: {@code 0-3,8}. */
final class CpuList {
    private static final Pattern RANGE = Pattern.compile("\\s*([0-9]{1,4})\\s*(?:-\\s*([0-9]{1,4})\\s*)?");

    private CpuList() {}

    static NavigableSet<Integer> parse(String text) {
        NavigableSet<Integer> cpus = new TreeSet<>();
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part);
            int first = range.matches() ? Integer.parseInt(range.group(1)) : -1;
            int last = first < 0 || range.group(2) == null ? first : Integer.parseInt(range.group(2));
            if (first < 0 || last < first) {
                throw new IllegalArgumentException("'" + text + "' is not a list of CPUs such as \"0-3,8\"");
            }
            IntStream.rangeClosed(first, last).forEach(cpus::add);
        }
        return cpus;
    }

    static String format(SortedSet<Integer> cpus) {
        StringJoiner text = new StringJoiner(",");
        for (int first : cpus) {
            if (!cpus.contains(first - 1)) {
                int last = first;
                while (cpus.contains(last + 1)) {
                    last++;
                }
                text.add(first == last ? String.valueOf(first) : first + "-" + last);
            }
        }
        return text.toString();
    }
}
