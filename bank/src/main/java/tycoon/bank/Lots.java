package tycoon.bank;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.protocol.bank.BankApi;

/** Credits that lapse, soonest first. Whatever is spent comes out of the soonest. */
record Lots(List<BankApi.Lot> lots) {
    static final Lots NONE = new Lots(List.of());

    static Lots of(Credits amount, Optional<Instant> expires) {
        return new Lots(
                expires.map(time -> new BankApi.Lot(amount, time)).stream().toList());
    }

    Credits total() {
        return Credits.sum(lots.stream().map(BankApi.Lot::amount));
    }

    Credits dueBy(Instant now) {
        return Credits.sum(
                lots.stream().filter(lot -> !lot.expires().isAfter(now)).map(BankApi.Lot::amount));
    }

    Lots plus(Lots other) {
        SortedMap<Instant, Credits> merged = new TreeMap<>();
        Stream.concat(lots.stream(), other.lots.stream())
                .forEach(lot -> merged.merge(lot.expires(), lot.amount(), Credits::plus));
        return new Lots(merged.entrySet().stream()
                .map(lot -> new BankApi.Lot(lot.getValue(), lot.getKey()))
                .toList());
    }

    /** The soonest, up to an amount, and the rest. */
    record Split(Lots taken, Lots left) {}

    Split take(Credits amount) {
        List<BankApi.Lot> taken = new ArrayList<>();
        List<BankApi.Lot> left = new ArrayList<>();
        Credits wanted = amount;
        for (BankApi.Lot lot : lots) {
            Credits part = lot.amount().min(wanted);
            wanted = wanted.minus(part);
            if (!part.isZero()) {
                taken.add(new BankApi.Lot(part, lot.expires()));
            }
            if (lot.amount().exceeds(part)) {
                left.add(new BankApi.Lot(lot.amount().minus(part), lot.expires()));
            }
        }
        return new Split(new Lots(List.copyOf(taken)), new Lots(List.copyOf(left)));
    }
}
