/**
 * What a user sees of the market, kept fresh for the dashboard and for {@code top}. Each source is asked on a thread of its
 * own, so one that is down delays no other, and any thread may read what was last heard.
 */
@NullMarked
package tycoon.dashboard;

import org.jspecify.annotations.NullMarked;
