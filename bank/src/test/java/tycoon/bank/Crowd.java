package tycoon.bank;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import tycoon.protocol.Failure;

/** Makes calls from many threads at once. */
final class Crowd {
    static final String DONE = "done";

    private Crowd() {}

    /** For each call, {@link #DONE} or the code of its refusal. */
    static List<String> outcomes(int count, IntConsumer call) {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<CompletableFuture<String>> calls = IntStream.range(0, count)
                    .mapToObj(i -> CompletableFuture.supplyAsync(() -> outcome(call, i), threads))
                    .toList();
            return calls.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdownNow();
        }
    }

    private static String outcome(IntConsumer call, int index) {
        try {
            call.accept(index);
            return DONE;
        } catch (Failure e) {
            return e.code().name();
        }
    }
}
