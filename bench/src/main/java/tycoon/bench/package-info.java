/** The benchmarks. They run one at a time, each against services of its own, and fail if the work is not done right. */
@NullMarked
package tycoon.bench;

import org.jspecify.annotations.NullMarked;
