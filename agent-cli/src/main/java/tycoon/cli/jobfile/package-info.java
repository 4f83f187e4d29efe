/**
 * Reads jobs as people write them: YAML, scripts with {@code #PBS} or {@code #SBATCH} lines, xRSL, JSDL and flags. Each
 * reader fills in a draft, which belongs to the thread that made it. A fault in a file is a {@code Failure} that names
 * the line, and a fault in a flag is an {@code IllegalArgumentException}.
 */
@NullMarked
package tycoon.cli.jobfile;

import org.jspecify.annotations.NullMarked;
