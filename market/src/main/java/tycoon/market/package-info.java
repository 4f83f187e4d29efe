/**
 * The market's arithmetic: credits, bids, entitlements and charges. Everything here is an immutable value or a plain
 * function, with no I/O, clock or thread. A bad value is an {@code IllegalArgumentException} worded for its user.
 */
@NullMarked
package tycoon.market;

import org.jspecify.annotations.NullMarked;
