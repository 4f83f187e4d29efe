package tycoon.cli.jobfile;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import tycoon.protocol.broker.JobPaths;

/** A job in JSDL 1.0 (GFD.136), with its POSIX application or that of the HPC profile. */
final class JsdlJob {
    private final JobDraft draft;
    private final GridProgram program;

    private JsdlJob(JobDraft draft) {
        this.draft = draft;
        this.program = new GridProgram(draft);
    }

    static void read(String text, Place file, JobDraft draft) {
        XmlElement root = XmlElement.parse(text, file);
        if (!root.key().equals("jobdefinition")) {
            throw root.place()
                    .failure(
                            "this XML is not JSDL: it starts with <" + root.name() + ">",
                            "Start it with <JobDefinition>.");
        }
        JsdlJob job = new JsdlJob(draft);
        Optional<XmlElement> description = root.child("jobdescription");
        root.each(element -> {
            if (element.key().equals("sweep")) {
                throw new IllegalArgumentException("<Sweep> asks for several jobs at once: remove it, and use --array");
            } else if (!element.key().equals("jobdescription")) {
                job.ignore(element);
            }
        });
        description.ifPresent(element -> element.each(job::section));
        draft.join(false);
        job.program.finish(file);
    }

    private void section(XmlElement element) {
        switch (element.key()) {
            case "jobidentification" -> element.each(this::identification);
            case "application" -> element.each(this::application);
            case "resources" -> element.each(this::resource);
            case "datastaging" -> staging(element);
            case "processingstarttime" -> throw BatchRules.delay(element.name());
            default -> ignore(element);
        }
    }

    private void identification(XmlElement element) {
        if (element.key().equals("jobname")) {
            draft.name(element.value());
        } else {
            ignore(element);
        }
    }

    private void application(XmlElement element) {
        if (element.key().equals("posixapplication") || element.key().equals("hpcprofileapplication")) {
            element.child("executable").ifPresent(path -> program.executable(path.value(), path.place()));
            element.each(this::posix);
        } else if (element.key().equals("spmdapplication")) {
            throw BatchRules.severalHosts(element.name());
        } else {
            ignore(element);
        }
    }

    private void posix(XmlElement element) {
        Place place = element.place();
        if (element.attributes().containsKey("filesystemname")) {
            throw onFileSystem();
        }
        switch (element.key()) {
            case "executable" -> {}
            case "argument" -> program.argument(element.exactValue());
            case "input" -> program.stdin(element.value(), place);
            case "output" -> BatchRules.log(element.value(), place, draft).ifPresent(draft::stdout);
            case "error" -> BatchRules.log(element.value(), place, draft).ifPresent(draft::stderr);
            case "environment" -> draft.variable(element.attributes().getOrDefault("name", ""), element.exactValue());
            case "walltimelimit" -> draft.timeLimit(Optional.of(Duration.ofSeconds(amount(element))));
            case "memorylimit" -> memory(element);
            case "workingdirectory" -> {
                if (!element.value().matches("\\./?")) {
                    throw BatchRules.otherDirectory(element.value());
                }
            }
            default -> ignore(element);
        }
    }

    private void resource(XmlElement element) {
        switch (element.key()) {
            case "individualcpucount", "totalcpucount" ->
                draft.cpus(Math.max(draft.needs().cpus(), least(element)));
            case "individualphysicalmemory", "totalphysicalmemory" -> memory(element);
            case "totalresourcecount" -> {
                if (least(element) > 1) {
                    throw BatchRules.severalHosts(element.name());
                }
            }
            default -> ignore(element);
        }
    }

    private void memory(XmlElement element) {
        draft.memory(Math.max(draft.needs().memoryBytes(), least(element)));
    }

    /** The least amount that a range allows. */
    private long least(XmlElement range) {
        if (range.children().isEmpty()) {
            return amount(range);
        }
        LongStream bounds = range.children().stream().mapToLong(bound -> switch (bound.key()) {
            case "exact", "lowerboundedrange", "lowerbound" -> amount(bound) + (isExclusive(bound) ? 1 : 0);
            case "range" -> bound.child("lowerbound").isPresent() ? least(only("lowerbound", bound)) : 0;
            case "upperboundedrange" -> {
                draft.notHonoured(bound.place(), bound.name(), "a job says only the least that it needs");
                yield 0;
            }
            default ->
                throw new IllegalArgumentException(
                        Values.quoted(bound.name()) + " is no part of a range: write <Exact> or <LowerBoundedRange>");
        });
        return bounds.min().orElse(0);
    }

    private static XmlElement only(String key, XmlElement parent) {
        return new XmlElement(
                parent.name(),
                parent.attributes(),
                "",
                parent.child(key).stream().toList(),
                parent.place());
    }

    private static boolean isExclusive(XmlElement bound) {
        return Values.truth(bound.attributes().getOrDefault("exclusivebound", "false"));
    }

    /** Reads an {@code xsd:double}, rounding up. */
    private static long amount(XmlElement element) {
        String text = element.value();
        if (!text.matches("\\+?[0-9]{1,19}(\\.[0-9]{0,19})?([eE][+-]?[0-9]{1,2})?")) {
            throw new IllegalArgumentException(
                    Values.quoted(text) + " is not an amount: write a number without a unit");
        }
        return new BigDecimal(text)
                .setScale(0, RoundingMode.CEILING)
                .min(BigDecimal.valueOf(1L << 60))
                .longValue();
    }

    /** A file with neither a source nor a target is kept for its owner to fetch, as in ARC. */
    private void staging(XmlElement staging) {
        String name = staging.child("filename")
                .orElseThrow(() -> new IllegalArgumentException("<DataStaging> names no file: add <FileName>"))
                .value();
        staging.each(element -> {
            switch (element.key()) {
                case "filename" -> JobPaths.requireInside(name);
                case "source" -> draft.input(location(element).orElse(name), name, element.place());
                case "target" -> target(name, element);
                case "filesystemname" -> throw onFileSystem();
                case "isexecutable" -> {
                    if (Values.truth(element.value())) {
                        program.makeExecutable(name);
                    }
                }
                default -> {
                    if (!isUsual(element)) {
                        ignore(element);
                    }
                }
            }
        });
        if (staging.child("source").isEmpty()) {
            draft.output(name);
        }
    }

    /** Whether an element asks for what happens in any case. */
    private static boolean isUsual(XmlElement element) {
        return Set.of("creationflag=overwrite", "deleteontermination=true")
                .contains(element.key() + "=" + Values.lower(element.text().strip()));
    }

    private void target(String name, XmlElement target) {
        draft.output(name);
        location(target)
                .map(JobPaths::requireInside)
                .filter(path -> !path.equals(JobPaths.requireInside(name)))
                .ifPresent(path -> draft.notHonoured(
                        target.place(), path, "an output is fetched under the name that the task gave it"));
    }

    private Optional<String> location(XmlElement end) {
        end.children().stream().filter(child -> !child.key().equals("uri")).forEach(this::ignore);
        return Optional.of(end.child("uri")
                        .map(XmlElement::value)
                        .orElse(end.text().strip()))
                .filter(uri -> !uri.isEmpty())
                .map(InputFiles::pathOf);
    }

    private static IllegalArgumentException onFileSystem() {
        return new IllegalArgumentException(
                "a task has no named file systems: remove the file system's name, and give a path in the job's folder");
    }

    private void ignore(XmlElement element) {
        draft.notHonoured(
                element.place(),
                element.name(),
                element.key().contains("cputime") ? BatchRules.NO_CPU_LIMIT : BatchRules.NO_MATCH);
    }
}
