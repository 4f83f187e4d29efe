/**
 * The command line: how any subcommand is found, parsed, explained and run, and the user's own commands. A command
 * parses, calls the agent and prints, all on the main thread; only the terminal may be used from others.
 */
@NullMarked
package tycoon.cli;

import org.jspecify.annotations.NullMarked;
