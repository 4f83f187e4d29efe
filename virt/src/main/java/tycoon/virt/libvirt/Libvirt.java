package tycoon.virt.libvirt;

import java.io.IOException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.libvirt.Connect;
import org.libvirt.Domain;
import org.libvirt.Error.ErrorNumber;
import org.libvirt.LibvirtException;
import org.libvirt.SchedParameter;
import org.libvirt.SchedUlongParameter;
import org.libvirt.jna.Libvirt.VirErrorCallback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The calls made to libvirt. Each has a connection to itself while it lasts, so a slow one holds up no other, and each
 * is tried again if the daemon went away. Domains are transient: libvirt forgets one when it stops.
 */
final class Libvirt implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Libvirt.class);

    /** Takes the place of the handler that prints each error. Native code calls it, so it must stay reachable. */
    private static final VirErrorCallback SILENCE = (context, error) -> {};

    private final Daemon daemon;
    private final Deque<Connect> idle = new ConcurrentLinkedDeque<>();
    private volatile boolean closed;

    private interface Call<T> {
        T on(Connect connection) throws LibvirtException;
    }

    private interface Change {
        void to(Domain domain) throws LibvirtException;
    }

    Libvirt(Daemon daemon) {
        this.daemon = daemon;
    }

    static boolean answers(String uri) {
        try {
            discard(connect(uri));
            return true;
        } catch (LibvirtException e) {
            return false;
        }
    }

    /** Boots a domain and returns the number of libvirt's process that watches over it, the parent of its init. */
    long create(String xml) throws IOException {
        return call(connection -> {
            Domain domain = connection.domainCreateXML(xml, 0);
            try {
                return domain.getID();
            } finally {
                domain.free();
            }
        });
    }

    /** Ends a domain if libvirt knows of it. */
    void destroy(String name) throws IOException {
        changeIfItApplies(name, Domain::destroy);
    }

    void setCpuWeight(String name, int weight) throws IOException {
        SchedParameter shares = new SchedUlongParameter(weight);
        shares.field = "cpu_shares";
        call(connection ->
                change(connection, name, domain -> domain.setSchedulerParameters(new SchedParameter[] {shares})));
    }

    /** Does nothing if libvirt believes that the domain is already as asked. */
    void setSuspended(String name, boolean suspended) throws IOException {
        changeIfItApplies(name, suspended ? Domain::suspend : Domain::resume);
    }

    private void changeIfItApplies(String name, Change change) throws IOException {
        call(connection -> {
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
        Domain domain = connection.domainLookupByName(name);
        try {
            change.to(domain);
            return true;
        } finally {
            domain.free();
        }
    }

    private <T> T call(Call<T> call) throws IOException {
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
        daemon.revive();
        try {
            return connect(daemon.uri());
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

    @Override
    public void close() {
        closed = true;
        for (Connect connection = idle.poll(); connection != null; connection = idle.poll()) {
            discard(connection);
        }
    }
}
