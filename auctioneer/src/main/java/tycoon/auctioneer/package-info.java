/**
 * One host's market: bids in, shares enforced, usage charged.
 *
 * <p>The state is an immutable {@code Book}, and {@code Metering}, {@code Freezing} and {@code Statuses} are plain
 * functions of it. One market thread makes each new book and owns the database; any thread may read the latest book.
 * Whatever can be slow has a thread of its own: libvirt's controls, the limits on memory and disk,
 * VM boots, the bank and the SLSs.
 */
@NullMarked
package tycoon.auctioneer;

import org.jspecify.annotations.NullMarked;
