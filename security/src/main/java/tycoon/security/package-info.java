/**
 * Keys, signed envelopes, inclusion proofs and pinned TLS, on Bouncy Castle and the JDK. Every type is immutable and
 * may be shared between threads.
 */
@NullMarked
package tycoon.security;

import org.jspecify.annotations.NullMarked;
