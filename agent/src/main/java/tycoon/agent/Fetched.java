package tycoon.agent;

import java.util.List;

/**
 * What a fetch put in a directory.
 *
 * @param snapshot whether the job had not ended
 * @param files how many outputs, without directories and logs
 * @param setApart the paths that were wanted more than once, and so lie under {@code task-INDEX/}
 * @param leftOut a phrase for each output that is not safe to unpack
 * @param failed a phrase for each output that something in the directory kept out
 */
public record Fetched(
        boolean snapshot,
        int files,
        int logs,
        long bytes,
        List<String> setApart,
        List<String> leftOut,
        List<String> failed) {}
