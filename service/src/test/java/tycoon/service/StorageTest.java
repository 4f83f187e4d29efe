package tycoon.service;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.service.TestMarket.CLOCK;
import static tycoon.service.TestMarket.ECHO;
import static tycoon.service.TestMarket.refusalOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.service.TestMarket.Note;

class StorageTest {
    @TempDir
    Path directory;

    private final Certificate alice = Certificate.STATEMENT.unverified(
            new TestMarket().identity("alice", Role.USER).certificate());

    private Call<Note, Note> call(String id, String text, int laterSeconds) {
        return new Call<>(ECHO, alice, new RequestId(id), CLOCK.instant().plusSeconds(laterSeconds), new Note(text));
    }

    private Jdbi open() {
        return Database.open(directory.resolve("what? 100% #1.db"), StorageTest.class);
    }

    @Test
    void aRepeatGetsTheFirstOutcomeAfterARestart() {
        Outcome<Note> answer = new Outcome.Answer<>(new Note("done"));
        Outcome<Note> refusal = new Outcome.Refusal<>(new Problem(ErrorCode.INSUFFICIENT_FUNDS, "too poor", "Save."));
        open().useHandle(sql -> {
            RequestLog.remember(sql, call("request-1", "a", 0), answer, CLOCK.instant());
            RequestLog.remember(sql, call("request-2", "b", 0), refusal, CLOCK.instant());
        });
        open().useHandle(sql -> {
            assertThat(RequestLog.recall(sql, call("request-1", "a", 900))).contains(answer);
            assertThat(RequestLog.recall(sql, call("request-2", "b", 900))).contains(refusal);
            assertThat(RequestLog.recall(sql, call("request-3", "a", 0))).isEmpty();
            Outcome<Note> reused =
                    RequestLog.recall(sql, call("request-1", "b", 0)).orElseThrow();
            assertThat(refusalOf(reused::get).code()).isEqualTo(ErrorCode.ID_REUSED);
        });
        assertThat(directory.resolve("what? 100% #1.db")).isNotEmptyFile();
    }

    @Test
    void refusesADatabaseFromALaterRelease() {
        open().useHandle(
                        sql -> sql.execute(
                                "INSERT INTO flyway_schema_history (installed_rank, version, description, type,"
                                        + " script, installed_by, execution_time, success) VALUES (2, '99', 'x', 'SQL', 'V99__x.sql', '', 0, 1)"));
        assertThat(refusalOf(this::open).cause()).contains("schema 99");
    }

    @Test
    void namesAFileThatIsNoDatabase() throws IOException {
        Files.writeString(directory.resolve("what? 100% #1.db"), "not a database".repeat(100));
        assertThat(refusalOf(this::open).cause()).contains("cannot open the database", "not a database");
    }

    @Test
    void aDirectoryHasOneHolderAtATime() {
        try (StateDirectory held = StateDirectory.take(directory)) {
            assertThat(StateDirectory.holder(held.path())).contains(ProcessHandle.current());
            assertThat(refusalOf(() -> StateDirectory.take(directory)).cause()).contains("already running");
        }
        assertThat(StateDirectory.holder(directory)).isEmpty();
    }
}
