/** The bank's messages, its ledger's public formats, and its client. All are immutable. */
@NullMarked
package tycoon.protocol.bank;

import org.jspecify.annotations.NullMarked;
