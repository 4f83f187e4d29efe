/** An auctioneer's messages and its client. All are immutable, except that a tunnel belongs to whoever opened it. */
@NullMarked
package tycoon.protocol.host;

import org.jspecify.annotations.NullMarked;
