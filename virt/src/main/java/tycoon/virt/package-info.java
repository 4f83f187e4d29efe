/**
 * Virtual machines, seen from above: {@link tycoon.virt.Hypervisor} and the values that cross it. Nothing here knows of
 * money. The values are immutable; the interface says which threads may call what.
 */
@NullMarked
package tycoon.virt;

import org.jspecify.annotations.NullMarked;
