package tycoon.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;

/** One VM's entitlement and use over the last hour. Hosts keep no such record, so it starts when the VM is first seen. Safe for any thread. */
final class UseHistory {
    static final Duration KEPT = Duration.ofHours(1);

    /** Both are fractions of the host. */
    record Point(Instant time, double share, double usage) {}

    private final Map<Resource, Deque<Point>> points = new EnumMap<>(Resource.class);

    synchronized void add(Instant time, AccountStatus account) {
        for (Resource resource : Resource.values()) {
            Deque<Point> kept = points.computeIfAbsent(resource, first -> new ArrayDeque<>());
            kept.removeIf(point -> point.time().isAfter(time) || point.time().isBefore(time.minus(KEPT)));
            kept.add(new Point(
                    time,
                    account.position(resource).share(),
                    account.position(resource).usage()));
        }
    }

    /** The means over each step since a time, oldest first. A step in which nothing was heard has none. */
    synchronized List<Point> since(Resource resource, Instant start, Duration step) {
        return points.getOrDefault(resource, new ArrayDeque<>()).stream()
                .filter(point -> point.time().isAfter(start))
                .collect(Collectors.groupingBy(
                        point -> point.time().toEpochMilli() / step.toMillis(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(some ->
                        new Point(some.get(some.size() - 1).time(), mean(some, Point::share), mean(some, Point::usage)))
                .toList();
    }

    private static double mean(List<Point> points, ToDoubleFunction<Point> figure) {
        return points.stream().mapToDouble(figure).average().orElseThrow();
    }
}
