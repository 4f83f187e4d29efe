package tycoon.service;

import java.util.concurrent.CompletableFuture;

/** Takes the place of HTTPS in a simulation. */
public final class SimulatedEdge {
    private SimulatedEdge() {}

    /** Unlike {@link Routes#direct}, it does not wait for the answer. */
    public static CompletableFuture<byte[]> take(Routes routes, String path, byte[] request) {
        return routes.answer(path, request, Strangers.Ration.UNLIMITED);
    }
}
