/**
 * The calling side of the protocol, on the JDK's own HTTPS so that a command starts quickly. Calls block, may come from
 * any thread, and fail with {@link tycoon.protocol.Failure}.
 */
@NullMarked
package tycoon.protocol.client;

import org.jspecify.annotations.NullMarked;
