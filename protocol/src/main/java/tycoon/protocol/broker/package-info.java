/** The broker's messages, transfer tokens, and its client. All are safe for any thread. */
@NullMarked
package tycoon.protocol.broker;

import org.jspecify.annotations.NullMarked;
