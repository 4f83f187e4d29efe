package tycoon.protocol;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** An expected failure, to be shown to a person without a stack trace. */
public final class Failure extends RuntimeException {
    private final Problem problem;

    public Failure(Problem problem) {
        super(problem.cause() + ". " + problem.remedy());
        this.problem = problem;
    }

    public Failure(ErrorCode code, String cause, String remedy) {
        this(new Problem(code, cause, remedy));
    }

    /** A file of the caller's own could not be used; the verb is what was tried, such as "read". */
    public static Failure ofFile(String verb, Path file, IOException e) {
        String why = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        if (e instanceof AccessDeniedException) {
            why = "permission denied";
        } else if (e instanceof NoSuchFileException) {
            why = "there is no such file";
        } else if (e instanceof FileAlreadyExistsException exists) {
            why = exists.getFile() + " is in the way";
        }
        return new Failure(
                ErrorCode.LOCAL,
                "cannot " + verb + " " + file + ": " + (why == null ? e.toString() : why),
                "Check the path, its permissions and the free space.");
    }

    public Problem problem() {
        return problem;
    }

    public ErrorCode code() {
        return problem.code();
    }
}
