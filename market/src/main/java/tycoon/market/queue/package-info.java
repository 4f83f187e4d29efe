/** How one budget's slots are divided among its jobs. All of it is plain functions of state and time, for any thread. */
@NullMarked
package tycoon.market.queue;

import org.jspecify.annotations.NullMarked;
