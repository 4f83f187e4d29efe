/**
 * Runs batch jobs that are paid with transfer tokens.
 *
 * <p>A {@link tycoon.broker.Job} is a value, and all that happens to it is a plain function of it and the time: see
 * {@code Bidder}, {@code Dispatch} and {@code Outcomes}. The {@code Store} commits one change at a time. Around it, each
 * job has a {@code Treasurer}, and each of its VMs a {@code Steward} for money and a {@code Foreman} for tasks. Each of
 * those takes one blocking step at a time on the threads of {@code Chores}, records what it is about to do before doing
 * it, and so can be cut off anywhere.
 */
@NullMarked
package tycoon.broker;

import org.jspecify.annotations.NullMarked;
