/** The service location service's messages and its client. All are immutable. */
@NullMarked
package tycoon.protocol.sls;

import org.jspecify.annotations.NullMarked;
