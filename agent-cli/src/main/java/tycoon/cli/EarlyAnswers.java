package tycoon.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import tycoon.protocol.Name;

/**
 * Prints the hosts' answers in order if they all come quickly. If some host is slow, it prints the others without
 * waiting for it. Safe for any thread.
 */
final class EarlyAnswers {
    private static final long HOLD_MILLIS = 1000;

    private final Terminal terminal;
    private final SortedMap<Name, String> held = new TreeMap<>();
    private final Set<Name> printed = new HashSet<>();

    EarlyAnswers(Terminal terminal) {
        this.terminal = terminal;
    }

    synchronized void arrived(Name host, String text) {
        if (held.isEmpty()) {
            CompletableFuture.delayedExecutor(HOLD_MILLIS, TimeUnit.MILLISECONDS)
                    .execute(this::stopHolding);
        }
        held.put(host, text);
    }

    private synchronized void stopHolding() {
        if (!held.isEmpty()) {
            boolean first = printed.isEmpty();
            print(List.copyOf(held.keySet()));
            if (first) {
                terminal.progress("Waiting for the other hosts...");
            }
        }
    }

    /** Prints what is still held from some hosts, in their order. */
    synchronized void print(List<Name> hosts) {
        for (Name host : hosts) {
            String text = held.get(host);
            if (text != null) {
                terminal.result(printed.isEmpty() ? text : "\n" + text);
                printed.add(host);
                held.remove(host);
            }
        }
    }
}
