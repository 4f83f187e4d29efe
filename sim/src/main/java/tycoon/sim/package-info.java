/**
 * Replays a workload under the market and under other schedulers, and compares them. The result is a function of the log and
 * the setup, and the calling thread owns all state. Times are seconds since the first submission.
 */
@NullMarked
package tycoon.sim;

import org.jspecify.annotations.NullMarked;
