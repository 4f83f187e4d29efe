package tycoon.sim.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The output of Slurm's {@code sacct}, with its headings, and its columns in any order. */
final class Sacct {
    static final String COMMAND = "sacct -aXP -S DATE -o JobID,User,Submit,Elapsed,AllocCPUS,State";

    /** A prompt or a title may stand above the headings. */
    private static final int MAX_LINES_ABOVE = 20;

    private static final List<String> JOB = List.of("JobID", "JobIDRaw");
    private static final List<String> USER = List.of("User", "UID");
    private static final List<String> SUBMIT = List.of("Submit");
    private static final List<String> ELAPSED = List.of("ElapsedRaw", "Elapsed");
    private static final List<String> START = List.of("Start");
    private static final List<String> END = List.of("End");
    private static final List<String> CORES = List.of("AllocCPUS", "NCPUS", "ReqCPUS");
    private static final List<String> STATE = List.of("State");
    private static final Set<String> UNENDED = Set.of("PENDING", "RUNNING", "SUSPENDED");
    private static final Pattern HEADING =
            Pattern.compile("(?i)\\b(JobID|JobIDRaw|User|Submit|Elapsed|ElapsedRaw|AllocCPUS|NCPUS|State)\\b");

    private final List<String> headings;
    private final Map<String, Integer> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private Sacct(List<String> headings) {
        this.headings = headings;
        for (int index = 0; index < headings.size(); index++) {
            columns.putIfAbsent(headings.get(index), index);
        }
        List<String> missing = Stream.of(USER, SUBMIT, has(START) && has(END) ? END : ELAPSED, CORES)
                .filter(names -> !has(names))
                .map(names -> String.join(" or ", names))
                .toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("there is no column for " + String.join(", nor for ", missing));
        }
    }

    /** The index of the line of headings, if this is sacct's output. */
    static OptionalInt header(List<String> lines) {
        return IntStream.range(0, Math.min(lines.size(), MAX_LINES_ABOVE))
                .filter(index -> {
                    String line = lines.get(index).strip();
                    return !line.startsWith(";")
                            && !line.contains("sacct ")
                            && HEADING.matcher(line).results().count() > 1;
                })
                .findFirst();
    }

    static Trace parse(String name, List<String> lines, int header) {
        Function<String, List<String>> splitter =
                Cells.splitter(lines.get(header), header + 1 < lines.size() ? lines.get(header + 1) : "");
        List<Optional<Trace.Entry>> jobs = new ArrayList<>();
        int index = header;
        try {
            Sacct table = new Sacct(splitter.apply(lines.get(header)));
            for (; index < lines.size(); index++) {
                List<String> row = splitter.apply(lines.get(index));
                if (!Cells.isRule(lines.get(index)) && table.isJob(row)) {
                    jobs.add(table.entry(row));
                }
            }
        } catch (IllegalArgumentException e) {
            throw new BadLine(index + 1L, e);
        }
        return Trace.of(name, jobs, OptionalInt.empty());
    }

    /** Headings come again where several outputs were joined. A job's steps have a dot in their id, and no user. */
    private boolean isJob(List<String> row) {
        if (row.equals(headings) || row.stream().allMatch(String::isEmpty)) {
            return false;
        } else if (row.size() != headings.size()) {
            throw new IllegalArgumentException(
                    "it has " + row.size() + " cells under " + headings.size() + " headings");
        }
        return !cell(row, JOB).contains(".") && !cell(row, USER).isEmpty();
    }

    private Optional<Trace.Entry> entry(List<String> row) {
        if (UNENDED.contains(cell(row, STATE).toUpperCase(Locale.ROOT))) {
            return Optional.empty();
        }
        return Trace.Entry.of(
                cell(row, USER),
                SacctValues.time("Submit", cell(row, SUBMIT)),
                runSeconds(row),
                SacctValues.count("the number of CPUs", cell(row, CORES)));
    }

    private double runSeconds(List<String> row) {
        if (has(ELAPSED)) {
            return SacctValues.elapsed("Elapsed", cell(row, ELAPSED));
        }
        double start = SacctValues.time("Start", cell(row, START));
        return start == SacctValues.NEVER ? 0 : SacctValues.time("End", cell(row, END)) - start;
    }

    private boolean has(List<String> names) {
        return names.stream().anyMatch(columns::containsKey);
    }

    /** Under the first of some headings that the table has; empty if it has none. */
    private String cell(List<String> row, List<String> names) {
        return names.stream()
                .map(columns::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(row::get)
                .orElse("");
    }
}
