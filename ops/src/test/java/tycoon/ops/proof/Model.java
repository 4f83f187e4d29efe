package tycoon.ops.proof;

import java.util.Optional;

/**
 * What one service ought to do, judged from outside by its messages and its tables. A model counts in plain billionths
 * of a credit, and calls none of the product's arithmetic.
 */
interface Model {
    /** The service has committed a change: for a request, or else of its own accord. */
    default void committed(Optional<Message> cause) {}

    /** The service has said that a request is carried out, whether or not that is heard. */
    void acknowledged(Message request, byte[] answer);

    /** The service is about to start from what is on its disk. */
    default void starting() {}

    /** The service has done all that its clock calls for. */
    default void ticked() {}
}
