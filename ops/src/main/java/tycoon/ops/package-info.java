/**
 * The program's entry and the operator's commands. A command runs on the main thread, and what it must undo when it is
 * interrupted runs in a shutdown hook.
 */
@NullMarked
package tycoon.ops;

import org.jspecify.annotations.NullMarked;
