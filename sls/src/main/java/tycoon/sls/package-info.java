/**
 * The service location service: which hosts are alive, and what they advertise. It stores nothing, since every live host
 * renews within a period of a restart. {@code Leases} holds all the state and changes it under its own lock, and {@code Announcer} has
 * a thread of its own.
 */
@NullMarked
package tycoon.sls;

import org.jspecify.annotations.NullMarked;
