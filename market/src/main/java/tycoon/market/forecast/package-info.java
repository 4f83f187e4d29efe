/** What prices have been, what they will be, and so what a share will cost. All is immutable; any thread may use it. */
@NullMarked
package tycoon.market.forecast;

import org.jspecify.annotations.NullMarked;
