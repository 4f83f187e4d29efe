package tycoon.broker;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import tycoon.agent.Agent;
import tycoon.agent.LiveHost;
import tycoon.agent.Tenant;
import tycoon.agent.VmName;
import tycoon.broker.worker.ShellWorker;
import tycoon.broker.worker.Worker;
import tycoon.protocol.Name;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;
import tycoon.security.SshKey;

/** The real hosts, reached as any user's agent reaches them. */
final class AgentCluster implements Cluster {
    private static final Duration FRESH = Duration.ofSeconds(2);

    private final Tenant tenant;
    private final LoadingCache<HostOrder, List<Advertisement>> listings;

    AgentCluster(Agent agent) {
        this.tenant = agent.tenant();
        this.listings = Caffeine.newBuilder()
                .expireAfterWrite(FRESH)
                .executor(Runnable::run)
                .build(order -> agent.hosts(HostFilter.ANY, order, Integer.MAX_VALUE).stream()
                        .map(LiveHost::advertisement)
                        .toList());
    }

    @Override
    public List<Advertisement> live() {
        return listings.get(HostOrder.NAME);
    }

    @Override
    public <T> T call(Name host, Function<HostClient, T> call) {
        return tenant.call(host, call);
    }

    @Override
    public SshKey loginKey() {
        return tenant.loginKey();
    }

    @Override
    public Worker connect(VmName vm) throws IOException {
        return ShellWorker.open(line -> tenant.begin(vm, line));
    }

    @Override
    public void forget(VmName vm) {
        tenant.forget(vm);
    }
}
