package tycoon.broker;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs pieces of work a step at a time, none of them on two threads at once. */
interface Chores {
    /** Work that is done in steps. */
    @FunctionalInterface
    interface Chore {
        /** Does what can be done, and returns how long to wait for the next step; empty if there is none. */
        Optional<Duration> step();
    }

    /** Has a chore take a step soon, making it first if there is none by that name. It never blocks. */
    void wake(String name, Supplier<Chore> make);
}
