package tycoon.broker;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jdbi.v3.core.Jdbi;
import tycoon.agent.VmName;
import tycoon.broker.worker.Worker;
import tycoon.ops.proof.Incarnation;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.sls.Advertisement;
import tycoon.security.SshKey;
import tycoon.service.Authenticator;
import tycoon.service.Routes;
import tycoon.service.SimulatedEdge;

/** The real broker without its server, whose chores take their steps on the caller's thread in a seeded order. */
public final class SimulatedBroker implements Incarnation {
    private static final SshKey LOGIN = SshKey.generate(new SecureRandom() {
                @Override
                public void nextBytes(byte[] bytes) {
                    Arrays.fill(bytes, (byte) 1);
                }
            })
            .publicKey();
    /** A chore that is woken, or asks for no wait, takes no more steps than this in one tick. */
    private static final int ROUNDS = 4;

    /** What the broker reaches by other means than a signed request. Trouble is a {@link Failure}. */
    public interface Reach {
        List<Advertisement> hosts();

        void inside(VmName vm, Runnable effect);
    }

    private final Random random;
    private final LongSupplier nanoTime;
    private final Routes routes;
    private final Map<String, Chores.Chore> chores = new TreeMap<>();
    private final Map<String, Long> due = new TreeMap<>();
    private final Set<String> stepping = new HashSet<>();

    public SimulatedBroker(
            Jdbi database, Caller caller, Path directory, LongSupplier nanoTime, SimulatedVms vms, Reach reach) {
        this.random = caller.random();
        this.nanoTime = nanoTime;
        Means means = new Means(
                new Store(database, caller.clock()),
                new BankClient(caller),
                new Hosts(caller, vms, reach),
                new JobFiles(directory.resolve("jobs")),
                new Links(),
                BrokerLimits.DEFAULT,
                random);
        new Crew(means, (name, make) -> {
                    chores.computeIfAbsent(name, key -> make.get());
                    due.put(name, nanoTime.getAsLong());
                })
                .start();
        Identity identity = caller.identity();
        this.routes = new Desk(means, identity, Runnable::run)
                .routes(new Authenticator(identity.name(), identity.trust(), caller.clock()));
    }

    @Override
    public CompletableFuture<byte[]> take(String path, byte[] request) {
        return SimulatedEdge.take(routes, path, request);
    }

    @Override
    public void tick() {
        for (int round = 0; round < ROUNDS; round++) {
            List<String> names = new ArrayList<>(due.keySet());
            Collections.shuffle(names, random);
            for (String name : names) {
                if (due.getOrDefault(name, Long.MAX_VALUE) <= nanoTime.getAsLong()) {
                    step(name);
                }
            }
        }
    }

    @Override
    public void interleave() {
        List<String> idle =
                due.keySet().stream().filter(name -> !stepping.contains(name)).toList();
        if (!idle.isEmpty()) {
            step(idle.get(random.nextInt(idle.size())));
        }
    }

    private void step(String name) {
        due.remove(name);
        stepping.add(name);
        requireNonNull(chores.get(name))
                .step()
                .ifPresent(wait -> due.putIfAbsent(name, nanoTime.getAsLong() + wait.toNanos()));
        stepping.remove(name);
        if (!due.containsKey(name)) {
            chores.remove(name);
        }
    }

    private record Hosts(Caller caller, SimulatedVms vms, Reach reach) implements Cluster {
        @Override
        public List<Advertisement> live() {
            return reach.hosts();
        }

        @Override
        public <T> T call(Name host, Function<HostClient, T> call) {
            return call.apply(new HostClient(
                    caller, new Peer(host, caller.identity().bank().endpoint())));
        }

        @Override
        public SshKey loginKey() {
            return LOGIN;
        }

        @Override
        public Worker connect(VmName vm) {
            reach.inside(vm, () -> {});
            return vms.named(vm).link(effect -> reach.inside(vm, effect));
        }

        @Override
        public void forget(VmName vm) {}
    }
}
