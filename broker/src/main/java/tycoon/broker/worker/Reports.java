package tycoon.broker.worker;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a VM's report, which the tenant may have written. */
final class Reports {
    static final int MAX_ATTEMPTS = 200_000;

    private static final Pattern QUEUED = Pattern.compile("queued ([0-9]{1,18})");
    private static final Pattern RUNNING = Pattern.compile("running ([0-9]{1,18}) ([0-9]{1,12})");
    private static final Pattern ENDED = Pattern.compile("ended ([0-9]{1,18}) (-|[0-9]{1,3}) ([0-9]{1,12}) ([01])");

    /** Lines of bounded length. */
    @FunctionalInterface
    interface Lines {
        String next() throws IOException;
    }

    private Reports() {}

    static boolean yesOrNo(String line) throws IOException {
        if (!line.equals("yes") && !line.equals("no")) {
            throw Login.unexpected(line);
        }
        return line.equals("yes");
    }

    static Worker.Report read(Lines lines) throws IOException {
        boolean prepared = yesOrNo(lines.next());
        List<Long> queued = new ArrayList<>();
        List<Worker.Running> running = new ArrayList<>();
        List<Worker.Ended> ended = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (String line = lines.next(); !line.equals(Login.DONE); line = lines.next()) {
            Pattern kind = line.startsWith("queued") ? QUEUED : line.startsWith("running") ? RUNNING : ENDED;
            Matcher fields = kind.matcher(line);
            if (!fields.matches() || !seen.add(Long.valueOf(fields.group(1)))) {
                throw Login.unexpected(line);
            } else if (seen.size() > MAX_ATTEMPTS) {
                throw new IOException("the VM reports more than " + MAX_ATTEMPTS + " attempts");
            }
            long attempt = Long.parseLong(fields.group(1));
            if (kind.equals(QUEUED)) {
                queued.add(attempt);
            } else if (kind.equals(RUNNING)) {
                running.add(new Worker.Running(attempt, hundredths(fields.group(2))));
            } else {
                String status = fields.group(2);
                ended.add(new Worker.Ended(
                        attempt,
                        status.equals("-") ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(status)),
                        hundredths(fields.group(3)),
                        fields.group(4).equals("1")));
            }
        }
        return new Worker.Report(prepared, List.copyOf(queued), List.copyOf(running), List.copyOf(ended));
    }

    private static Duration hundredths(String count) {
        return Duration.ofMillis(10 * Long.parseLong(count));
    }
}
