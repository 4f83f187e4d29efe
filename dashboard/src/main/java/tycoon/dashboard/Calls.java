package tycoon.dashboard;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.json.Json;

/** What the pages may ask for, each a function from one record to another. Handlers block. */
final class Calls {
    private final Map<String, UnaryOperator<byte[]>> handlers = new HashMap<>();

    <Q> Calls add(String name, Class<Q> question, Function<Q, Object> handler) {
        handlers.put(name, json -> Json.write(handler.apply(read(json, question))));
        return this;
    }

    Calls add(String name, Supplier<Object> handler) {
        return add(name, Empty.class, nothing -> handler.get());
    }

    byte[] answer(String name, byte[] json) {
        return Optional.ofNullable(handlers.get(name))
                .orElseThrow(() -> new Failure(ErrorCode.NOT_FOUND, "there is no such call", "Reload the page."))
                .apply(json);
    }

    static <Q> Q read(byte[] json, Class<Q> question) {
        try {
            return Json.readStrictly(json, question);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new Failure(ErrorCode.INVALID_REQUEST, String.valueOf(e.getMessage()), "Correct it, and try again.");
        }
    }
}
