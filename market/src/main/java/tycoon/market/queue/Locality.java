package tycoon.market.queue;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Delay scheduling: a host passes over the tasks whose input lies elsewhere, but only for a moment. */
public final class Locality {
    public static final Duration PATIENCE = Duration.ofSeconds(3);

    private Locality() {}

    /**
     * The tasks that a host with room is to take, those that are best placed there first.
     *
     * @param betterElsewhere whether another host holds more of a task's input
     * @param passedOverSince since when the host has had room and taken nothing
     */
    public static <T> List<T> choose(
            List<T> waiting, int room, Predicate<T> betterElsewhere, Optional<Instant> passedOverSince, Instant now) {
        Map<Boolean, List<T>> byPlace = waiting.stream().collect(Collectors.partitioningBy(betterElsewhere));
        boolean waitedEnough = passedOverSince
                .filter(since -> !now.isBefore(since.plus(PATIENCE)))
                .isPresent();
        return Stream.concat(
                        byPlace.getOrDefault(false, List.of()).stream(),
                        waitedEnough ? byPlace.getOrDefault(true, List.of()).stream() : Stream.empty())
                .limit(room)
                .toList();
    }
}
