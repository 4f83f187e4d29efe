package tycoon.broker.worker;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static tycoon.protocol.ShellWords.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collector;
import tycoon.broker.worker.Worker.Assignment;
import tycoon.broker.worker.Worker.Ended;
import tycoon.broker.worker.Worker.Part;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

/** A worker whose side in the VM is plain {@code sh}, so that it runs in any image. See {@code common.sh} for its files. */
public final class ShellWorker implements Worker {
    /** A slot that is killed rings no bell, so the VM is asked at least this often. */
    private static final Duration LOOK_INTERVAL = Duration.ofSeconds(1);

    private static final int OPENING_SECONDS = 90;

    /** Keeps the arguments of one {@code rm} within the kernel's limit. */
    private static final int FORGOTTEN_AT_ONCE = 400;

    private final Login login;
    private final Viewer viewer;
    private Set<Long> reportedEnded = Set.of();

    private ShellWorker(Login login, Viewer viewer) {
        this.login = login;
        this.viewer = viewer;
    }

    /** Logs in, and takes over from any link before. */
    public static Worker open(Shell shell) throws IOException {
        return open(shell, Scripts.USUAL);
    }

    static Worker open(Shell shell, Scripts scripts) throws IOException {
        Login login = Login.begin(shell);
        // Nobody else can close a link that is not yet open.
        CompletableFuture<Boolean> opened = new CompletableFuture<>();
        var unused = opened.completeOnTimeout(false, OPENING_SECONDS, TimeUnit.SECONDS)
                .thenAcceptAsync(isOpen -> {
                    if (!isOpen) {
                        login.close();
                    }
                });
        try {
            login.load(scripts.program("link.sh"));
            login.send("check");
            String missing = login.line().strip();
            login.expect(Login.DONE);
            if (!missing.isEmpty()) {
                return new UnfitWorker(Printable.of(missing, 200));
            }
            // This is sent only after an answer, so the late login of a broker that has died takes nothing over.
            login.call("adopt " + quote(scripts.program("slot.sh")) + " " + quote(Scripts.resource("sift.sh")));
            opened.complete(true);
            return new ShellWorker(login, new Viewer(shell, scripts));
        } finally {
            opened.complete(false);
        }
    }

    @Override
    public Report await(Duration wait) throws IOException {
        long began = System.nanoTime();
        while (true) {
            login.awaitBell(Duration.ZERO);
            login.send("report");
            Report report = Reports.read(login::line);
            Set<Long> ended = report.ended().stream().map(Ended::attempt).collect(toSet());
            boolean isNews = !reportedEnded.containsAll(ended);
            reportedEnded = ended;
            Duration left = wait.minusNanos(System.nanoTime() - began);
            if (isNews || left.isNegative() || left.isZero()) {
                return report;
            }
            login.awaitBell(left.compareTo(LOOK_INTERVAL) < 0 ? left : LOOK_INTERVAL);
        }
    }

    @Override
    public void prepare(JobId job, Name host, JobSpec spec, Optional<Path> inputs) throws IOException {
        login.send("is_prepared");
        boolean prepared = Reports.yesOrNo(login.line());
        login.expect(Login.DONE);
        if (prepared) {
            return;
        }
        login.call("begin_folder");
        if (inputs.isPresent()) {
            login.send("unpack " + Files.size(inputs.get()));
            // Until it has answered, the shell might read the archive as more commands.
            login.expect("send");
            Files.copy(inputs.get(), login.input());
            login.input().flush();
            login.expect(Login.DONE);
        }
        login.call("commit " + quote(new JobScript(job, host, spec).text()) + " "
                + quote(spec.program().script().orElse("")) + " "
                + quote(spec.program().setup().orElse("")));
    }

    @Override
    public void start(List<Assignment> assignments, int slots) throws IOException {
        if (slots < 0 || assignments.stream().anyMatch(each -> each.attempt() <= SETUP || each.index() < 0)) {
            throw new IllegalArgumentException("attempts are numbered from 1, and slots and indexes from 0");
        }
        login.call("start " + slots
                + assignments.stream()
                        .map(each -> " " + each.attempt() + "." + each.index())
                        .collect(joining()));
    }

    @Override
    public void suspend(List<Long> attempts) throws IOException {
        login.call("suspend_only" + words(attempts));
    }

    @Override
    public void shelve(long attempt, Shelf shelf) throws IOException {
        login.call("shelve " + attempt + " " + shelf.stage() + "/" + shelf.place());
    }

    @Override
    public void supply(Shelf shelf, InputStream archive, long bytes) throws IOException {
        login.send("supply " + bytes + " " + shelf.stage() + "/" + shelf.place());
        login.expect("send");
        archive.transferTo(login.input());
        login.input().flush();
        login.expect(Login.DONE);
    }

    @Override
    public void kill(List<Long> attempts) throws IOException {
        if (!attempts.isEmpty()) {
            login.call("end_attempts" + words(attempts));
        }
    }

    @Override
    public void collect(List<Long> attempts, Collector collector) throws IOException {
        if (attempts.isEmpty()) {
            return;
        }
        login.send("collect" + words(attempts));
        try {
            Archives.split(login, attempts, collector);
        } catch (IOException | RuntimeException e) {
            // What is left of the archive must not be taken for the next answer.
            login.close();
            throw e;
        }
    }

    @Override
    public void forget(List<Long> attempts) throws IOException {
        for (int from = 0; from < attempts.size(); from += FORGOTTEN_AT_ONCE) {
            login.call("forget" + words(attempts.subList(from, Math.min(attempts.size(), from + FORGOTTEN_AT_ONCE))));
        }
    }

    @Override
    public byte[] read(long attempt, Part log, long offset, int maxBytes) throws IOException {
        if (log == Part.OUTPUTS || offset < 0 || maxBytes < 0) {
            throw new IllegalArgumentException("only logs can be read, and no offset or count is negative");
        }
        return viewer.read(attempt + (log == Part.STDOUT ? ".out" : ".err"), offset, maxBytes);
    }

    @Override
    public void snapshot(List<Long> attempts, Collector collector) throws IOException {
        if (!attempts.isEmpty()) {
            viewer.snapshot(attempts, collector);
        }
    }

    @Override
    public void close() {
        login.close();
        viewer.close();
    }

    /** Each attempt once, after a space. */
    static String words(List<Long> attempts) {
        return attempts.stream().distinct().map(attempt -> " " + attempt).collect(joining());
    }
}
