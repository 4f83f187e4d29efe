package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;

class DestinationTest {
    private record Item(String name, byte type, int mode, String content) {}

    @TempDir
    Path root;

    private JobSpec.Results results = JobSpec.Results.USUAL;

    private static Item file(String name, String content) {
        return new Item(name, TarConstants.LF_NORMAL, 0644, content);
    }

    private static Item other(String name, byte type, String target) {
        return new Item(name, type, 0755, target);
    }

    private static InputStream tar(Item... items) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Item item : items) {
                boolean regular = item.type() == TarConstants.LF_NORMAL;
                byte[] content = regular ? item.content().getBytes(UTF_8) : new byte[0];
                TarArchiveEntry entry = new TarArchiveEntry(item.name(), item.type(), true);
                entry.setMode(item.mode());
                entry.setSize(content.length);
                entry.setLinkName(regular ? "" : item.content());
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    private Fetched fetch(boolean snapshot, InputStream archive) throws IOException {
        Path home = Files.createDirectories(root.resolve("home"));
        return new Destination(root.resolve("out"), home, new Name("broker"), new JobId(7))
                .fetch(results, snapshot, reader -> FileStep.run("receive", home, () -> reader.readFrom(archive)));
    }

    private Fetched fetch(Item... items) throws IOException {
        return fetch(false, tar(items));
    }

    /** Each file with its content, and each link with its target. */
    private List<String> listing(String directory) throws IOException {
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root.resolve(directory))) {
            for (Path file : files.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
                    .sorted()
                    .toList()) {
                found.add(FileNames.text(root.resolve(directory).relativize(file))
                        + (Files.isSymbolicLink(file)
                                ? ">" + Files.readSymbolicLink(file)
                                : "=" + Files.readString(file)));
            }
        }
        return found;
    }

    @Test
    void mergesOutputsAndSetsApartThoseThatShareAPath() throws IOException {
        Fetched fetched = fetch(
                file("1/stdout", "o1"),
                file("1/files/d/é", "a"),
                file("1/files/d/same", "1"),
                file("1/files/x", "file"),
                other("1/files/empty/", TarConstants.LF_DIR, ""),
                file("2/stderr", "e2"),
                file("2/files/d/same", "2"),
                file("2/files/x/y", "under"),
                file("2/files/logs/1.out", "mine"),
                file("3/files/task-1/x", "sly"));
        assertThat(listing("out"))
                .containsExactlyInAnyOrder(
                        "d/é=a",
                        "logs/1.out=o1",
                        "logs/2.err=e2",
                        "task-1/d/same=1",
                        "task-2/d/same=2",
                        "task-1/x=file",
                        "x/y=under",
                        "task-2/logs/1.out=mine",
                        "task-3/task-1/x=sly");
        assertThat(root.resolve("out/empty")).isEmptyDirectory();
        assertThat(fetched.setApart()).containsExactly("d/same", "logs/1.out", "task-1/x", "x");
        assertThat(fetched).extracting(Fetched::files, Fetched::logs).containsExactly(7, 2);
    }

    @Test
    void logsGoWhereTheJobSaysAndShareAFileInOrder() throws IOException {
        results = new JobSpec.Results(List.of(), Optional.of("all.{job}"), Optional.of("e/{job}-{task}"), false);
        for (int time = 0; time < 2; time++) {
            fetch(file("1/stdout", "a"), file("1/stderr", "e"), file("2/stdout", "b"));
            assertThat(listing("out")).containsExactly("all.7=ab", "e/7-1=e");
        }
    }

    @Test
    void keepsWhatIsSafeOfModesAndLinksAndNamesTheRest() throws IOException {
        Fetched fetched = fetch(
                new Item("0/files/run", TarConstants.LF_NORMAL, 06777, "#!"),
                other("0/files/d/soft", TarConstants.LF_SYMLINK, "../run"),
                other("0/files/hard", TarConstants.LF_LINK, "0/files/run"),
                other("0/files/away", TarConstants.LF_SYMLINK, "../home"),
                other(
                        "0/files/stolen",
                        TarConstants.LF_LINK,
                        root.resolve("home/locks").toString()),
                other("0/files/disk", TarConstants.LF_BLK, ""),
                file("0/files/../../up", ""),
                file(root.resolve("absolute").toString(), ""));
        assertThat(listing("out")).containsExactly("d/soft>../run", "hard=#!", "run=#!");
        assertThat((int) Files.getAttribute(root.resolve("out/run"), "unix:mode") & 07100)
                .isEqualTo(0100);
        assertThat(fetched.leftOut()).hasSize(5);
        assertThat(fetched.failed()).isEmpty();
    }

    @Test
    void neverWritesThroughALinkThatIsAlreadyThere() throws IOException {
        Path kept =
                Files.writeString(Files.createDirectory(root.resolve("else")).resolve("kept"), "safe");
        Files.createSymbolicLink(Files.createDirectory(root.resolve("out")).resolve("d"), root.resolve("else"));
        Files.createSymbolicLink(root.resolve("out/f"), kept);
        Fetched fetched = fetch(file("0/files/d/kept", "bad"), file("0/files/f", "new"));
        assertThat(listing("else")).containsExactly("kept=safe");
        assertThat(root.resolve("out/f")).hasContent("new");
        assertThat(fetched.failed()).containsExactly("d/kept of task 0: d is in the way, as a file or a link");
    }

    @Test
    void aLaterFetchReplacesASnapshotButNotWhatTheUserChanged() throws IOException {
        fetch(
                true,
                tar(
                        file("0/stdout", "ha"),
                        file("0/files/r", "0"),
                        file("0/files/tmp/part", "p"),
                        file("0/files/note", "n")));
        Files.writeString(root.resolve("out/note"), "edited");
        fetch(file("0/stdout", "half"), file("0/files/r", "0"), file("0/files/tmp", "file"), file("1/files/r", "1"));
        assertThat(listing("out"))
                .containsExactly("logs/0.out=half", "note=edited", "task-0/r=0", "task-1/r=1", "tmp=file");
    }

    @ParameterizedTest
    @ValueSource(ints = {1024, 1600, 2048})
    void aDownloadThatIsCutChangesNothing(int bytes) throws IOException {
        fetch(true, tar(file("0/files/a", "old")));
        InputStream start = new ByteArrayInputStream(tar(file("0/files/a", "new"), file("0/files/b", "b".repeat(500)))
                .readNBytes(bytes));
        InputStream closed = InputStream.nullInputStream();
        closed.close();
        assertThatThrownBy(() -> fetch(false, new SequenceInputStream(start, closed)))
                .isInstanceOf(Failure.class);
        assertThat(listing("out")).containsExactly("a=old");
        assertThat(root.resolve("out").toFile().list()).containsExactly("a");
    }

    private static String path(Random random, List<String> names) {
        return Stream.generate(() -> names.get(random.nextInt(names.size())))
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining("/"));
    }

    @Property(seed = "1", tries = 100)
    void noArchivesReachOutsideTheDirectory(@ForAll long seed) throws IOException {
        Path top = Files.createTempDirectory("fetch").toRealPath();
        try {
            root = Files.createDirectories(top.resolve("1/2/3/4"));
            Random random = new Random(seed);
            List<String> names = List.of("a", "a", "b", "..", ".", "task-0", root.toString());
            byte[] types = {
                TarConstants.LF_NORMAL,
                TarConstants.LF_SYMLINK,
                TarConstants.LF_SYMLINK,
                TarConstants.LF_LINK,
                TarConstants.LF_DIR
            };
            for (int round = 0; round < 2; round++) {
                fetch(
                        random.nextBoolean(),
                        tar(Stream.generate(() -> other(
                                        random.nextInt(2) + "/files/" + path(random, names),
                                        types[random.nextInt(types.length)],
                                        path(random, names)))
                                .limit(12)
                                .toArray(Item[]::new)));
            }
            Path out = root.resolve("out");
            try (Stream<Path> all = Files.walk(top)) {
                for (Path file : all.filter(path -> !root.startsWith(path) && !path.startsWith(root.resolve("home")))
                        .toList()) {
                    assertThat(Files.exists(file) ? file.toRealPath() : file).startsWithRaw(out);
                }
            }
        } finally {
            PathUtils.deleteDirectory(top);
        }
    }

    @Property(seed = "2", tries = 300)
    void everyFileGetsAPathOfItsOwn(@ForAll long seed) {
        Random random = new Random(seed);
        List<Output> outputs = new ArrayList<>();
        for (int count = 0; count < 12; count++) {
            Output next = new Output(
                    random.nextInt(3), path(random, List.of("a", "b", "task-0", "task-1")), Output.Kind.FILE, "");
            if (outputs.stream().noneMatch(other -> other.task() == next.task() && overlap(other, next))) {
                outputs.add(next);
            }
        }
        List<Output> arranged = Output.arrange(outputs, path -> {});
        assertThat(arranged)
                .hasSameSizeAs(outputs)
                .allSatisfy(one -> assertThat(arranged)
                        .filteredOn(other -> overlap(one, other))
                        .hasSize(1));
    }

    private static boolean overlap(Output one, Output other) {
        return Path.of(one.path()).startsWith(other.path())
                || Path.of(other.path()).startsWith(one.path());
    }
}
