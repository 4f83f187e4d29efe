package tycoon.agent;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.security.SshKey;

/**
 * Runs one command on several hosts as if it were local, each part in a new VM. However it ends, closing it ends every
 * part and takes back the credits that are left. {@link #interrupt} and {@link #close} may be called from any thread.
 */
public final class ClusterRun implements AutoCloseable {
    static final int BROKEN_PIPE = 141;

    /** How long interrupted parts have to tidy up and have their last words passed on. */
    private static final Duration LAST_WORDS = Duration.ofSeconds(3);

    private final Agent agent;
    private final RunOrder order;
    private final RunAccounts accounts;
    private final Name account;
    private final OpenSsh ssh;
    private final SshKey loginKey;
    private final Consumer<String> notices;
    private final Map<Name, RunPart> parts = new ConcurrentHashMap<>();

    private volatile boolean interrupted;
    private boolean closed;

    ClusterRun(
            Agent agent,
            RunOrder order,
            RunAccounts accounts,
            Name account,
            OpenSsh ssh,
            SshKey loginKey,
            Consumer<String> notices) {
        this.agent = agent;
        this.order = order;
        this.accounts = accounts;
        this.account = account;
        this.ssh = ssh;
        this.loginKey = loginKey;
        this.notices = notices;
    }

    /**
     * Returns 0 when all parts have succeeded, or the status of the first that fails as soon as it does. Every part gets
     * all of the input.
     *
     * @param labelled whether each line of output starts with its host's name
     */
    public int run(InputStream in, OutputStream out, OutputStream err, boolean labelled) {
        List<Name> hosts = accounts.open(loginKey);
        Parallel.map(IntStream.range(0, hosts.size()).boxed().toList(), rank -> {
            Name host = hosts.get(rank);
            parts.put(host, new RunPart(start(host, order.script(rank, hosts)), labelled ? host + ": " : "", out, err));
            return host;
        });
        Parallel.daemon(() -> broadcast(in)).start();

        CompletableFuture<Integer> outcome = new CompletableFuture<>();
        CompletableFuture<?>[] ends = parts.entrySet().stream()
                .map(part -> part.getValue().status().thenAccept(status -> {
                    synchronized (outcome) {
                        if (status != 0 && !interrupted && !outcome.isDone()) {
                            if (parts.size() > 1 && status != BROKEN_PIPE) {
                                notices.accept("The part on " + part.getKey() + " ended with status " + status
                                        + ", so the others are ended.");
                            }
                            outcome.complete(status);
                        }
                    }
                }))
                .toArray(CompletableFuture<?>[]::new);
        CompletableFuture<Integer> all =
                CompletableFuture.allOf(ends).thenApply(done -> outcome.getNow(interrupted ? 130 : 0));
        CompletableFuture<Integer> lost = accounts.lost().thenApply(problem -> {
            throw new Failure(problem);
        });
        return (Integer) Parallel.join(CompletableFuture.anyOf(outcome, all, lost));
    }

    private Process start(Name host, String script) {
        VmName vm = new VmName(host, account);
        try {
            return ssh.begin(agent.connect(vm), vm, script);
        } catch (Failure e) {
            throw new Failure(
                    e.code(), host + ": " + e.problem().cause(), "Run it again, at a higher --rate if it was outbid.");
        }
    }

    private void broadcast(InputStream in) {
        List<RunPart> readers = new ArrayList<>(parts.values());
        byte[] buffer = new byte[64 * 1024];
        while (!readers.isEmpty()) {
            int length = readSome(in, buffer);
            readers.removeIf(part -> !part.feed(buffer, length));
        }
    }

    private static int readSome(InputStream in, byte[] buffer) {
        try {
            return in.read(buffer);
        } catch (IOException closed) {
            return -1;
        }
    }

    /** Sends SIGINT to the parts that still run, as Ctrl-C does to a local command, and gives them a moment. */
    public void interrupt() {
        interrupted = true;
        CompletableFuture<?>[] ends = parts.entrySet().stream()
                .filter(part -> !part.getValue().status().isDone())
                .map(part -> CompletableFuture.supplyAsync(
                                () -> start(part.getKey(), "kill -INT -$(cat " + RunPart.GROUP_FILE + ")"),
                                task -> Parallel.daemon(task).start())
                        .thenCompose(signal -> part.getValue().status()))
                .toArray(CompletableFuture<?>[]::new);
        CompletableFuture.allOf(ends)
                .handle((done, thrown) -> true)
                .completeOnTimeout(false, LAST_WORDS.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            interrupted = true;
            parts.values().forEach(RunPart::abandon);
            accounts.close();
        }
    }
}
