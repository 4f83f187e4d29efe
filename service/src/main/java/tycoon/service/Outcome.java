package tycoon.service;

import java.util.function.Supplier;
import tycoon.protocol.Failure;
import tycoon.protocol.Problem;

/** How a request was judged: with an answer or with a refusal. */
public sealed interface Outcome<A> {
    /** The answer; a refusal is thrown as a {@link Failure}. */
    A get();

    /** It was carried out. */
    record Answer<A>(A get) implements Outcome<A> {}

    /** It was refused, and changed nothing. */
    record Refusal<A>(Problem problem) implements Outcome<A> {
        @Override
        public A get() {
            throw new Failure(problem);
        }
    }

    /** Runs a decision. A failure that is no verdict on the request, and so must not be remembered, is thrown on. */
    static <A> Outcome<A> of(Supplier<A> decision) {
        try {
            return new Answer<>(decision.get());
        } catch (Failure e) {
            if (!e.code().isVerdict()) {
                throw e;
            }
            return new Refusal<>(e.problem());
        }
    }
}
