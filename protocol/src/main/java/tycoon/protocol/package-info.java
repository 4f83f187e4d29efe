/**
 * What every party to the protocol shares: names, certificates, signed requests, errors and limits. The packages below
 * hold each service's messages and client. All values are immutable and check themselves when they are made.
 */
@NullMarked
package tycoon.protocol;

import org.jspecify.annotations.NullMarked;
