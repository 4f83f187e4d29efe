package tycoon.agent;

import java.util.List;
import java.util.stream.IntStream;
import tycoon.protocol.Limits;

/** Cuts a list into pieces that each fit in a request. */
final class Pages {
    private Pages() {}

    static <T> List<List<T>> of(List<T> items) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + Limits.MAX_ITEMS)
                .mapToObj(from -> items.subList(from, Math.min(items.size(), from + Limits.MAX_ITEMS)))
                .toList();
    }
}
