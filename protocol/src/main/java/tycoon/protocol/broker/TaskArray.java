package tycoon.protocol.broker;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tycoon.protocol.Limits;
import tycoon.protocol.Printable;

/**
 * The indices of a job's tasks.
 *
 * @param spans in rising order, and apart
 * @param maxRunning the most tasks that run at once
 */
public record TaskArray(List<Span> spans, Optional<Integer> maxRunning) {
    public static final int MAX_TASKS = 100_000;

    /** The tasks of a job that is no array: one, whose index is 0. */
    public static final TaskArray SINGLE = new TaskArray(List.of(new Span(0, 0, 1)), Optional.empty());

    private static final Pattern SPAN = Pattern.compile("([0-9]{1,9})(?:-([0-9]{1,9})(?::([0-9]{1,9}))?)?");

    /** From the first index, by steps, to the last at most. */
    public record Span(int first, int last, int step) {
        public Span {
            if (first < 0 || last < first || step < 1) {
                throw new IllegalArgumentException(
                        "an array's indices rise from 0 or more by a step of 1 or more, unlike " + first + "-" + last
                                + ":" + step);
            }
        }

        long size() {
            return ((long) last - first) / step + 1;
        }
    }

    public TaskArray {
        spans = List.copyOf(spans);
        Limits.requireCount(spans.size(), Limits.MAX_ITEMS, "ranges of tasks");
        for (int span = 1; span < spans.size(); span++) {
            if (spans.get(span).first() <= spans.get(span - 1).last()) {
                throw new IllegalArgumentException("an array's ranges must rise without overlap, and the one from "
                        + spans.get(span).first() + " does not");
            }
        }
        long size = spans.stream().mapToLong(Span::size).sum();
        if (size > MAX_TASKS) {
            throw new IllegalArgumentException("a job has at most " + MAX_TASKS + " tasks, not " + size
                    + ": split it, or give each task more work");
        } else if (maxRunning.orElse(1) < 1) {
            throw new IllegalArgumentException("at least 1 task must be allowed to run at once");
        }
    }

    /** Reads {@code 1-100}, {@code 0-90:10}, {@code 1,5,7-9}, or any of them with {@code %4} for the most at once. */
    public static TaskArray parse(String text) {
        Matcher whole = Pattern.compile("([^%]*)(?:%([0-9]{1,9}))?").matcher(text.strip());
        List<Span> spans = new ArrayList<>();
        for (String item : (whole.matches() ? whole.group(1) : "").split(",", -1)) {
            Matcher span = SPAN.matcher(item.strip());
            if (!span.matches()) {
                throw new IllegalArgumentException(
                        "'" + Printable.of(text, 40) + "' is not an array: write it as 1-100, 0-90:10 or 1,5,7-9");
            }
            spans.add(new Span(
                    Integer.parseInt(span.group(1)),
                    Integer.parseInt(Objects.requireNonNullElse(span.group(2), span.group(1))),
                    Integer.parseInt(Objects.requireNonNullElse(span.group(3), "1"))));
        }
        spans.sort(Comparator.comparingInt(Span::first));
        return new TaskArray(spans, Optional.ofNullable(whole.group(2)).map(Integer::valueOf));
    }

    public int size() {
        return (int) spans.stream().mapToLong(Span::size).sum();
    }

    /** The index of the task at a place, counted from 0. */
    public int indexAt(int place) {
        long rest = place;
        for (Span span : spans) {
            if (rest < span.size()) {
                return (int) (span.first() + rest * span.step());
            }
            rest -= span.size();
        }
        throw new IndexOutOfBoundsException(place);
    }

    public IntStream indices() {
        return spans.stream()
                .flatMapToInt(
                        span -> IntStream.range(0, (int) span.size()).map(place -> span.first() + place * span.step()));
    }

    @Override
    public String toString() {
        return spans.stream()
                        .map(span -> span.first()
                                + (span.last() > span.first()
                                        ? "-" + span.last() + (span.step() > 1 ? ":" + span.step() : "")
                                        : ""))
                        .collect(Collectors.joining(","))
                + maxRunning.map(most -> "%" + most).orElse("");
    }
}
