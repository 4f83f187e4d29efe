/** Reads workload logs. Nothing here is shared between threads. */
@NullMarked
package tycoon.sim.trace;

import org.jspecify.annotations.NullMarked;
