/**
 * Runs a job's tasks inside one VM, over one ssh login. It knows nothing of money or of other VMs. Each worker belongs to
 * the one thread that tends its VM, except where {@link tycoon.broker.worker.Worker} says otherwise.
 */
@NullMarked
package tycoon.broker.worker;

import org.jspecify.annotations.NullMarked;
