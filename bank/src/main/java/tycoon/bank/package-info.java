/**
 * The bank: identities, the ledger, holds and receipts. {@code Ledger} and {@code Block} decide and do no I/O. The
 * database is the only state that outlives a commit: {@code Writer}'s thread alone changes it, and {@code Reader}'s
 * thread answers from what has been committed.
 */
@NullMarked
package tycoon.bank;

import org.jspecify.annotations.NullMarked;
