package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.libvirt.Connect;
import org.libvirt.Domain;
import org.libvirt.DomainInfo;
import org.libvirt.Error.ErrorNumber;
import org.libvirt.LibvirtException;
import org.libvirt.MemoryStatistic;
import org.libvirt.SchedParameter;
import org.libvirt.SchedUlongParameter;
import org.libvirt.jna.Libvirt.VirErrorCallback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.virt.Isolation;

/**
 * The calls made to one of libvirt's drivers. Each has a connection to itself while it lasts, so a slow one holds up no
 * other. Each is tried again if the daemon went away, and given up if it hangs. Domains are transient: libvirt forgets
 * one when it stops.
 */
final class Libvirt implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Libvirt.class);

    /** Takes the place of the handler that prints each error. Native code calls it, so it must stay reachable. */
    private static final VirErrorCallback SILENCE = (context, error) -> {};

    private static final Duration QUICK = Duration.ofSeconds(5);
    private static final Duration SLOW = Duration.ofMinutes(3);

    /** With this many calls that were given up and have not returned, libvirt counts as hung, and is not waited for. */
    private static final int MAX_STUCK = 16;

    private static final int START_PAUSED = 1;
    private static final int MAX_STATISTICS = 16;

    private final Daemon daemon;
    private final Isolation driver;
    private final Deque<Connect> idle = new ConcurrentLinkedDeque<>();
    private final AtomicInteger stuck = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> Background.thread("libvirt", work));
    private volatile boolean closed;

    private interface Call<T> {
        T on(Connect connection) throws LibvirtException;
    }

    private interface Question<T> {
        T of(Domain domain) throws LibvirtException;
    }

    private interface Change {
        void to(Domain domain) throws LibvirtException;
    }

    Libvirt(Daemon daemon, Isolation driver) {
        this.daemon = daemon;
        this.driver = driver;
    }

    static boolean answers(String uri) {
        try {
            discard(connect(uri));
            return true;
        } catch (LibvirtException e) {
            return false;
        }
    }

    /** Where the daemon keeps what it knows of running domains. */
    Path stateDirectory() {
        return daemon.stateDirectory();
    }

    /** Boots a domain and returns its id, which for a container is the number of the process that is its init's parent. */
    long create(String xml, boolean paused) throws IOException {
        return call(SLOW, connection -> ask(connection.domainCreateXML(xml, paused ? START_PAUSED : 0), Domain::getID));
    }

    /** Ends a domain if libvirt knows of it. */
    void destroy(String name) throws IOException {
        changeIfItApplies(name, Duration.ofSeconds(30), Domain::destroy);
    }

    void shutDown(String name) throws IOException {
        change(name, Domain::shutdown);
    }

    void setCpuWeight(String name, int weight) throws IOException {
        SchedParameter shares = new SchedUlongParameter(weight);
        shares.field = "cpu_shares";
        change(name, domain -> domain.setSchedulerParameters(new SchedParameter[] {shares}));
    }

    /** Does nothing if libvirt believes that the domain is already as asked. */
    void setSuspended(String name, boolean suspended) throws IOException {
        changeIfItApplies(name, Duration.ofSeconds(30), suspended ? Domain::suspend : Domain::resume);
    }

    void resumeIfPaused(String name) throws IOException {
        change(name, domain -> {
            if (domain.getInfo().state == DomainInfo.DomainState.VIR_DOMAIN_PAUSED) {
                domain.resume();
            }
        });
    }

    void setMemory(String name, long kibibytes) throws IOException {
        change(name, domain -> domain.setMemory(kibibytes));
    }

    /** Each figure that the domain has, by its tag. */
    Map<Integer, Long> memoryStatistics(String name) throws IOException {
        return Stream.of(call(
                        QUICK,
                        connection ->
                                ask(connection.domainLookupByName(name), domain -> domain.memoryStats(MAX_STATISTICS))))
                .collect(
                        Collectors.toMap(MemoryStatistic::getTag, MemoryStatistic::getValue, (first, second) -> first));
    }

    private void change(String name, Change change) throws IOException {
        call(QUICK, connection -> change(connection, name, change));
    }

    private void changeIfItApplies(String name, Duration patience, Change change) throws IOException {
        call(patience, connection -> {
            try {
                return change(connection, name, change);
            } catch (LibvirtException e) {
                ErrorNumber code = e.getError().getCode();
                if (code == ErrorNumber.VIR_ERR_NO_DOMAIN || code == ErrorNumber.VIR_ERR_OPERATION_INVALID) {
                    return false;
                }
                throw e;
            }
        });
    }

    private static boolean change(Connect connection, String name, Change change) throws LibvirtException {
        return ask(connection.domainLookupByName(name), domain -> {
            change.to(domain);
            return true;
        });
    }

    private static <T> T ask(Domain domain, Question<T> question) throws LibvirtException {
        try {
            return question.of(domain);
        } finally {
            domain.free();
        }
    }

    /** A native call cannot be interrupted, so one that is given up keeps its thread until it returns. */
    private <T> T call(Duration patience, Call<T> call) throws IOException {
        if (stuck.get() >= MAX_STUCK || closed) {
            throw hung();
        }
        CompletableFuture<T> answer = new CompletableFuture<>();
        threads.execute(() -> {
            try {
                answer.complete(callNow(call));
            } catch (IOException | RuntimeException | LinkageError e) {
                answer.completeExceptionally(e);
            }
        });
        try {
            return answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            stuck.incrementAndGet();
            CompletableFuture<T> unused = answer.whenComplete((late, thrown) -> stuck.decrementAndGet());
            throw hung();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException refusal
                    ? refusal
                    : new IOException("libvirt's library failed: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while waiting for libvirt", e);
        }
    }

    private IOException hung() {
        return new IOException("libvirtd does not answer in time; " + daemon.remedy());
    }

    private <T> T callNow(Call<T> call) throws IOException {
        Connect kept = idle.poll();
        if (kept != null) {
            try {
                return use(kept, call);
            } catch (LibvirtException e) {
                // The daemon may have gone since that connection was made. Any other error will come again.
                LOG.debug("Trying again on a new connection to libvirt", e);
            }
        }
        try {
            return use(reconnect(), call);
        } catch (LibvirtException e) {
            throw new IOException("libvirt says: " + e.getMessage(), e);
        }
    }

    private <T> T use(Connect connection, Call<T> call) throws LibvirtException {
        T result;
        try {
            result = call.on(connection);
        } catch (LibvirtException | RuntimeException e) {
            discard(connection);
            throw e;
        }
        idle.push(connection);
        if (closed) {
            close();
        }
        return result;
    }

    private Connect reconnect() throws IOException {
        if (!closed) {
            daemon.revive();
        }
        try {
            return connect(daemon.uri(driver));
        } catch (LibvirtException e) {
            throw new IOException("libvirtd does not answer (" + e.getMessage() + "); " + daemon.remedy(), e);
        }
    }

    private static Connect connect(String uri) throws LibvirtException {
        Connect.setErrorCallback(SILENCE);
        return new Connect(uri);
    }

    private static void discard(Connect connection) {
        try {
            connection.close();
        } catch (LibvirtException e) {
            LOG.debug("A connection to libvirt was already broken", e);
        }
    }

    /** The threads end by themselves once they are idle. */
    @Override
    public void close() {
        closed = true;
        for (Connect connection = idle.poll(); connection != null; connection = idle.poll()) {
            discard(connection);
        }
    }
}
