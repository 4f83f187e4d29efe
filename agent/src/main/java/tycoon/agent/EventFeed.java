package tycoon.agent;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.host.Event;

/** Reads one host's events in order, from where this profile last left off. It belongs to one thread at a time. */
final class EventFeed {
    private static final int VERSION = 1;
    private static final int FAILURES_UNTIL_LOST = 3;

    /** The last event that was shown. Its time tells it from another of the same number, on a host that has started over. */
    private record Place(int version, long number, Instant time) {}

    /** Asks the host for a page of events. */
    interface Source {
        List<Event> after(long number, int limit);
    }

    private final Name host;
    private final Source source;
    private final JsonFile<Place> file;
    private final Clock clock;

    private Optional<Place> place;
    private int failures;

    EventFeed(Path home, Name host, Source source, Clock clock) {
        this.host = host;
        this.source = source;
        this.file = new JsonFile<>(home.resolve("watch").resolve(host + ".json"), Place.class, VERSION);
        this.clock = clock;
        this.place = file.read();
    }

    /** Shows what is new, and that the host is lost or back. */
    void follow(Consumer<News> show) {
        try {
            catchUp(show);
        } catch (Failure e) {
            if (e.code() == ErrorCode.LOCAL) {
                throw e;
            } else if (++failures == FAILURES_UNTIL_LOST) {
                show.accept(News.about(
                        clock.instant(),
                        host,
                        "host_lost",
                        "No answer: " + e.problem().cause() + ". Still trying."));
            }
        }
    }

    /** The place is saved after the events are shown, so a crash repeats some and loses none. */
    void catchUp(Consumer<News> show) {
        boolean more = true;
        while (more) {
            // The last one shown is asked for again, to prove that nothing lies between.
            List<Event> page = source.after(place.map(last -> last.number() - 1).orElse(0L), Limits.MAX_ITEMS);
            if (failures >= FAILURES_UNTIL_LOST) {
                show.accept(News.about(clock.instant(), host, "host_back", "It answers again."));
            }
            failures = 0;
            if (hasStartedOver(page)) {
                show.accept(News.about(
                        clock.instant(),
                        host,
                        "gap",
                        "The host's record of events has started over, so some may be missing."));
                place = Optional.empty();
                continue;
            }
            more = page.size() == Limits.MAX_ITEMS;
            showNew(page, show);
        }
    }

    private boolean hasStartedOver(List<Event> page) {
        return place.filter(last -> page.isEmpty()
                        || (page.get(0).number() == last.number()
                                && !page.get(0).time().equals(last.time())))
                .isPresent();
    }

    private void showNew(List<Event> page, Consumer<News> show) {
        Optional<Place> before = place;
        for (Event event : page) {
            long last = place.map(Place::number).orElse(event.number() - 1);
            if (event.number() > last + 1) {
                show.accept(News.about(
                        clock.instant(),
                        host,
                        "gap",
                        "Missed events " + (last + 1) + " to " + (event.number() - 1)
                                + ", which the host has not kept."));
            }
            if (event.number() > last) {
                show.accept(News.of(host, event));
                place = Optional.of(new Place(VERSION, event.number(), event.time()));
            }
        }
        if (!place.equals(before)) {
            file.write(place.orElseThrow());
        }
    }
}
