package tycoon.sim.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Standard Workload Format: comments that start with a semicolon, and 18 numbers a job, with -1 for unknown. */
final class Swf {
    private static final int FIELDS = 18;
    private static final int SUBMIT = 2;
    private static final int RUN = 4;
    private static final int ALLOCATED = 5;
    private static final int REQUESTED = 8;
    private static final int STATUS = 11;
    private static final int USER = 12;

    /** These mark the parts of a job that was checkpointed, which also has a line for the whole. */
    private static final Set<Double> PARTS = Set.of(2.0, 3.0, 4.0);

    private static final Pattern BLANKS = Pattern.compile("\\h+");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,18}(\\.[0-9]*)?");
    private static final Pattern SIZE = Pattern.compile("; *MaxProcs *: *([1-9][0-9]{0,6})\\b");

    private Swf() {}

    static Trace parse(String name, List<String> lines) {
        List<Optional<Trace.Entry>> jobs = new ArrayList<>();
        OptionalInt cores = OptionalInt.empty();
        for (int index = 0; index < lines.size(); index++) {
            String line = BLANKS.matcher(lines.get(index)).replaceAll(" ").strip();
            Matcher size = SIZE.matcher(line);
            if (size.lookingAt()) {
                cores = OptionalInt.of(Integer.parseInt(size.group(1)));
            } else if (!line.isEmpty() && !line.startsWith(";")) {
                try {
                    add(line.split(" ", -1), jobs);
                } catch (IllegalArgumentException e) {
                    throw new BadLine(index + 1L, e);
                }
            }
        }
        return Trace.of(name, jobs, cores);
    }

    private static void add(String[] fields, List<Optional<Trace.Entry>> jobs) {
        if (fields.length < FIELDS) {
            throw new IllegalArgumentException("a job has " + FIELDS + " fields, and this has " + fields.length);
        }
        if (!PARTS.contains(number(fields, STATUS))) {
            double allocated = number(fields, ALLOCATED);
            jobs.add(Trace.Entry.of(
                    fields[USER - 1].equals("-1") ? "unknown" : fields[USER - 1],
                    number(fields, SUBMIT),
                    number(fields, RUN),
                    allocated > 0 ? allocated : number(fields, REQUESTED)));
        }
    }

    /** Fields are counted from 1, as the format's definition does. */
    private static double number(String[] fields, int field) {
        String text = fields[field - 1];
        if (!NUMBER.matcher(text).matches()) {
            throw BadLine.value("field " + field, text, "a number");
        }
        return Double.parseDouble(text);
    }
}
