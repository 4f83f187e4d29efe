package tycoon.cli.jobfile;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.protocol.Durations;
import tycoon.protocol.Sizes;

/** Reads the resource lists of {@code -l}, as OpenPBS and Torque write them. */
final class PbsResources {
    private final JobDraft draft;
    private long bytesPerCpu;

    PbsResources(JobDraft draft) {
        this.draft = draft;
    }

    void read(String list, Place place) {
        for (String resource : Quoting.items(list)) {
            resource(resource, place);
        }
        if (bytesPerCpu > 0) {
            draft.memory(Values.times(bytesPerCpu, draft.needs().cpus()));
        }
    }

    private void resource(String resource, Place place) {
        String[] parts = resource.split("=", 2);
        String value = parts.length == 2 ? parts[1] : "";
        switch (Values.lower(parts[0])) {
            case "select", "nodes" -> chunk(resource, value, place);
            case "ncpus", "ppn", "procs" -> draft.cpus(Values.count(value));
            case "mem" -> {
                draft.memory(size(value));
                bytesPerCpu = 0;
            }
            case "pmem" -> bytesPerCpu = size(value);
            case "ompthreads" -> draft.variable("OMP_NUM_THREADS", Integer.toString(Values.count(value)));
            case "walltime" -> draft.timeLimit(Optional.of(time(value)));
            case "budget" -> Setting.BUDGET.set(draft, value, place);
            case "deadline" -> draft.deadline(value.contains(":") ? time(value) : Durations.parse(value));
            case "ngpus", "gpus" -> {
                if (!value.equals("0")) {
                    throw BatchRules.gpus(resource);
                }
            }
            case "cput", "pcput" -> draft.notHonoured(place, "-l " + resource, BatchRules.NO_CPU_LIMIT);
            default -> draft.notHonoured(place, "-l " + resource, BatchRules.NO_MATCH);
        }
    }

    private void chunk(String resource, String value, Place place) {
        List<String> parts = List.of(value.split(":", -1));
        boolean counted = parts.get(0).matches("[0-9]+");
        if (value.contains("+") || (counted && Values.count(parts.get(0)) != 1)) {
            throw BatchRules.severalHosts(resource);
        }
        for (String part : parts.subList(counted ? 1 : 0, parts.size())) {
            if (part.matches("(?is)(select|nodes)=.*")) {
                throw new IllegalArgumentException("a chunk cannot hold " + Values.quoted(part) + ": remove it");
            }
            resource(part, place);
        }
    }

    /** Reads {@code [[hours:]minutes:]seconds[.milliseconds]}. */
    static Duration time(String text) {
        if (!text.matches("([0-9]{1,9}:){0,2}[0-9]{1,9}(\\.[0-9]{1,3})?")) {
            throw new IllegalArgumentException(
                    Values.quoted(text) + " is not a time: write it as hours:minutes:seconds");
        }
        BigDecimal seconds = BigDecimal.ZERO;
        for (String part : text.split(":", -1)) {
            seconds = seconds.multiply(BigDecimal.valueOf(60)).add(new BigDecimal(part));
        }
        return Duration.ofSeconds(seconds.setScale(0, RoundingMode.HALF_UP).longValue());
    }

    /** Reads a number of bytes, or of words of eight. */
    static long size(String text) {
        if (text.matches("(?i)[0-9]+[kmgtp]?w")) {
            return Values.times(Sizes.parse(text.substring(0, text.length() - 1) + "b"), Long.BYTES);
        }
        return Sizes.parse(text.matches("[0-9]+") ? text + "b" : text);
    }
}
