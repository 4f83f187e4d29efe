package tycoon.sls;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import tycoon.protocol.Name;
import tycoon.protocol.sls.HostOrder;
import tycoon.protocol.sls.SlsApi.HostPage;
import tycoon.protocol.sls.SlsApi.HostQuery;

/**
 * Answers a query from the hosts' last words. A page starts after a place in the order and not after a count, so hosts
 * that come, go or move between pages make no other host repeat or go missing.
 */
final class Pages {
    private static final Comparator<Word> BEST_FIRST = (one, other) -> compare(one, other.value(), other.host());

    private Pages() {}

    static HostPage answer(HostQuery query, NavigableMap<Name, Word> all, long nowNanos) {
        NavigableMap<Name, Word> words =
                query.names().map(names -> among(all, names)).orElse(all);
        boolean byValue = query.order().orElse(HostOrder.NAME) == HostOrder.VALUE;
        // One more than a page, to learn whether another follows.
        int wanted = query.limit() + 1;
        List<Word> found =
                byValue ? best(query, words.values(), wanted, nowNanos) : first(query, words, wanted, nowNanos);
        Optional<Word> last = found.size() == wanted ? Optional.of(found.get(query.limit() - 1)) : Optional.empty();
        return new HostPage(
                found.stream()
                        .limit(query.limit())
                        .map(word -> word.listing(nowNanos))
                        .toList(),
                last.map(Word::host),
                last.filter(word -> byValue).map(Word::value));
    }

    private static NavigableMap<Name, Word> among(Map<Name, Word> all, List<Name> names) {
        NavigableMap<Name, Word> named = new TreeMap<>();
        names.forEach(name -> named.compute(name, (host, earlier) -> all.get(host)));
        return named;
    }

    private static List<Word> first(HostQuery query, NavigableMap<Name, Word> words, int wanted, long nowNanos) {
        return query.after().map(after -> words.tailMap(after, false)).orElse(words).values().stream()
                .filter(word -> word.isLive(nowNanos) && passes(query, word))
                .limit(wanted)
                .toList();
    }

    /** One pass that keeps the best so far, which costs renewals nothing where an index by value would. */
    private static List<Word> best(HostQuery query, Collection<Word> words, int wanted, long nowNanos) {
        PriorityQueue<Word> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
        for (Word word : words) {
            if (word.isLive(nowNanos)
                    && (worstFirst.size() < wanted || BEST_FIRST.compare(word, worstFirst.element()) < 0)
                    && (query.after().isEmpty()
                            || compare(
                                            word,
                                            query.afterValue().orElseThrow(),
                                            query.after().get())
                                    > 0)
                    && passes(query, word)) {
                worstFirst.add(word);
                if (worstFirst.size() > wanted) {
                    worstFirst.remove();
                }
            }
        }
        return worstFirst.stream().sorted(BEST_FIRST).toList();
    }

    private static int compare(Word word, double value, Name host) {
        int byValue = Double.compare(value, word.value());
        return byValue != 0 ? byValue : word.host().compareTo(host);
    }

    private static boolean passes(HostQuery query, Word word) {
        return query.filter().isEmpty()
                || query.filter().get().admits(word.advertised().orElseThrow().content());
    }
}
