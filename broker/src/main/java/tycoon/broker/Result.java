package tycoon.broker;

import java.util.List;
import java.util.Optional;
import tycoon.broker.worker.Worker;
import tycoon.protocol.broker.TaskStatus;

/** The one recorded result of a task, and where its logs and outputs are. Its JSON is a stored format. */
record Result(int version, TaskStatus status, List<Piece> pieces) {
    static final int VERSION = 1;

    /** A stretch of one of the job's spool files. */
    record Piece(Worker.Part part, int spool, long offset, long length) {}

    Optional<Piece> piece(Worker.Part part) {
        return pieces.stream().filter(piece -> piece.part() == part).findFirst();
    }
}
