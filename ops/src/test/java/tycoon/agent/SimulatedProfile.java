package tycoon.agent;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import tycoon.protocol.client.Transport;

/** Opens the real agent so that what it would do at once is done in a seeded order, and only the network times out. */
public record SimulatedProfile(Path home, Transport transport, Clock clock, SecureRandom random) {
    public Agent agent() {
        return Agent.open(home, transport, clock, random, notice -> {}, new InTurn(random));
    }

    public Jobs jobs(Consumer<Duration> pause) {
        return new Jobs(
                home, Optional.empty(), transport, random, new Retries(clock, pause, notice -> {}), new InTurn(random));
    }

    private record InTurn(Random random) implements Concurrency {
        @Override
        public <T, R> List<R> map(List<T> items, Function<T, R> task) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, items.size()).boxed().toList());
            Collections.shuffle(order, random);
            Map<Integer, R> results = new TreeMap<>();
            order.forEach(index -> results.put(index, task.apply(items.get(index))));
            return List.copyOf(results.values());
        }

        @Override
        public Transport impatient(Transport transport, Duration patience) {
            return transport;
        }
    }
}
