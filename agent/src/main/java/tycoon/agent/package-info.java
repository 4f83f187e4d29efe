/**
 * Acts for one user: finds hosts, moves money so that a crash loses none, and reaches VMs. {@link tycoon.agent.Agent}
 * is the way in. All state is in the user's profile directory, which any number of threads and processes may share.
 */
@NullMarked
package tycoon.agent;

import org.jspecify.annotations.NullMarked;
