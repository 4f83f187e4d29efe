package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.broker.worker.Worker;
import tycoon.protocol.broker.JobId;

class SpoolTest {
    @TempDir
    Path directory;

    private static byte[] tar(String name, int bytes) throws IOException {
        return tar(name, bytes, entry -> {});
    }

    private static byte[] tar(String name, int bytes, Consumer<TarArchiveEntry> change) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            TarArchiveEntry entry = new TarArchiveEntry(name, true);
            entry.setSize(bytes);
            change.accept(entry);
            tar.putArchiveEntry(entry);
            tar.write(new byte[bytes]);
            tar.closeArchiveEntry();
        }
        return archive.toByteArray();
    }

    @Test
    void whatIsNotCommittedIsCutOff() throws IOException {
        for (boolean commit : List.of(true, false)) {
            try (Spool spool = new Spool(directory.resolve("spool"), 1, 100)) {
                spool.accept(1, Worker.Part.STDOUT, new ByteArrayInputStream(new byte[10]));
                if (commit) {
                    spool.commit();
                }
            }
        }

        assertThat(directory.resolve("spool")).hasSize(10);
    }

    @Test
    void aLogOverTheLimitKeepsItsStartAndFailsItsTask() throws IOException {
        try (Spool spool = new Spool(directory.resolve("spool"), 1, 100)) {
            spool.accept(1, Worker.Part.STDOUT, new ByteArrayInputStream(new byte[100]));
            spool.accept(2, Worker.Part.STDOUT, new ByteArrayInputStream(new byte[1]));

            assertThat(spool.fault(1)).isEmpty();
            assertThat(spool.pieces(1)).containsExactly(new Result.Piece(Worker.Part.STDOUT, 1, 0, 100));
            assertThat(spool.fault(2).orElseThrow()).contains("over what the broker keeps");
        }
    }

    @Test
    void archivesThatAreCutShortLeaveTheFolderOrHaveEndlessHeadersAreRefused() throws IOException {
        JobFiles files = new JobFiles(directory);
        for (byte[] archive : List.of(
                Arrays.copyOf(tar("big", 100_000), 50_000),
                tar("../up", 1),
                tar("/etc/passwd", 1),
                tar("link", 0, entry -> entry.setLinkName("a".repeat(4097))),
                tar("endless", 0, entry -> entry.addPaxHeader("comment", "a".repeat(400_000))))) {
            try (Spool spool = files.spool(new JobId(1), 1, 1 << 20)) {
                spool.accept(1, Worker.Part.OUTPUTS, new ByteArrayInputStream(archive));
                assertThat(spool.pieces(1)).isEmpty();
                assertThat(spool.fault(1)).contains("its outputs arrived damaged");
            }
            assertThatThrownBy(() -> files.receiveInputs(new JobId(1), new ByteArrayInputStream(archive), 1 << 20))
                    .hasMessageContaining("not a tar archive of a folder");
            assertThat(files.inputs(new JobId(1))).isEmpty();
        }

        files.receiveInputs(new JobId(1), new ByteArrayInputStream(tar("big", 500_000)), 1 << 20);
        assertThat(files.inputs(new JobId(1))).isPresent();
    }
}
