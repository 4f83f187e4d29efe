package tycoon.agent;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Does the same for many things at once. */
final class Parallel {
    private static final int MAX_THREADS = 64;

    private Parallel() {}

    /** The results, in order. Whatever a task throws is thrown once all the tasks have ended. */
    static <T, R> List<R> map(List<T> items, Function<T, R> task) {
        if (items.size() <= 1) {
            return items.isEmpty() ? List.of() : List.of(task.apply(items.get(0)));
        }
        ExecutorService threads = Executors.newFixedThreadPool(Math.min(items.size(), MAX_THREADS), Parallel::daemon);
        try {
            List<CompletableFuture<R>> results = items.stream()
                    .map(item -> CompletableFuture.supplyAsync(() -> task.apply(item), threads))
                    .toList();
            join(CompletableFuture.allOf(results.toArray(new CompletableFuture<?>[0])));
            return results.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdown();
        }
    }

    /** Waits for a task, and throws what it threw. */
    static <R> R join(CompletableFuture<R> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : e;
        }
    }

    /** A thread that does not keep a finished command alive. */
    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "tycoon-agent");
        thread.setDaemon(true);
        return thread;
    }
}
