/** The log: one JSON object a line, on stderr. Logback finds it by itself, and any thread may write. */
@NullMarked
package tycoon.service.log;

import org.jspecify.annotations.NullMarked;
