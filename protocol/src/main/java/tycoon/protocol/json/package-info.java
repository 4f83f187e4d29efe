/**
 * JSON for records, on Jackson's streaming parser. Jackson's own binder is not used because loading it takes longer
 * than the rest of a command. Nothing here has state that a caller can see.
 */
@NullMarked
package tycoon.protocol.json;

import org.jspecify.annotations.NullMarked;
