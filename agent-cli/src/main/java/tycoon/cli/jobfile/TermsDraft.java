package tycoon.cli.jobfile;

import java.util.Optional;
import java.util.stream.Stream;
import tycoon.market.forecast.Basis;
import tycoon.protocol.Name;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.QueueApi;

/** The queue or the guarantee that a job asks for, while it is being read. */
final class TermsDraft {
    private static final double USUAL_CONFIDENCE = 0.9;

    private Optional<Name> queue = Optional.empty();
    private Optional<Name> pool = Optional.empty();
    private Optional<Double> weight = Optional.empty();
    private Optional<Integer> minimum = Optional.empty();
    private Optional<Guarantee.Kind> kind = Optional.empty();
    private Optional<Double> confidence = Optional.empty();
    private Optional<Guarantee.Preference> preference = Optional.empty();

    void queue(Name name) {
        queue = Optional.of(name);
    }

    void pool(Name name) {
        pool = Optional.of(name);
    }

    void weight(double value) {
        weight = Optional.of(value);
    }

    void minimum(int cores) {
        minimum = Optional.of(cores);
    }

    void promise(String typed) {
        Object chosen = Typed.oneOf(
                Stream.concat(Stream.of("none"), Stream.of(Guarantee.Kind.values()))
                        .toArray(),
                typed);
        kind = chosen instanceof Guarantee.Kind asked ? Optional.of(asked) : Optional.empty();
    }

    void confidence(double part) {
        confidence = Optional.of(Basis.requireConfidence(part));
    }

    void prefer(Guarantee.Preference way) {
        preference = Optional.of(way);
    }

    Optional<QueueApi.Placement> placement() {
        if (queue.isEmpty() && (pool.isPresent() || weight.isPresent() || minimum.isPresent())) {
            throw new IllegalArgumentException(
                    "a pool, a weight or a minimum is a place in a queue: name the queue too");
        }
        return queue.map(name -> new QueueApi.Placement(name, pool, weight.orElse(1.0), minimum.orElse(0)));
    }

    Optional<Guarantee> guarantee() {
        if (confidence.isPresent() && !kind.equals(Optional.of(Guarantee.Kind.STATISTICAL))) {
            throw new IllegalArgumentException("a confidence is that of a statistical guarantee: ask for one too");
        } else if (preference.isPresent() && kind.isEmpty()) {
            throw new IllegalArgumentException("cheapest and soonest are ways to keep a guarantee: ask for one too");
        }
        return kind.map(asked -> new Guarantee(
                asked, confidence.orElse(USUAL_CONFIDENCE), preference.orElse(Guarantee.Preference.CHEAPEST)));
    }
}
