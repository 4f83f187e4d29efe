package tycoon.broker.worker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import tycoon.broker.worker.Worker.Part;

/** Splits the tar archives in which a VM sends many attempts' files, one after another and then an empty line. */
final class Archives {
    /** Names are bytes in any encoding, and this one keeps them as they are. */
    static final String ENCODING = ISO_8859_1.name();

    static final int RECORD_BYTES = 512;

    private static final int MAX_HEADER_BYTES = 32 * 1024;

    /** A path and a link's target as long as Linux allows. A writer's time grows with the square of their length. */
    private static final int MAX_NAME_BYTES = 2 * 4096 + 100;

    private static final Pattern NAME =
            Pattern.compile("log/([0-9]{1,18})\\.(out|err)|files/([0-9]{1,18})/(?:\\./)*+(.+)", Pattern.DOTALL);

    /** A file or a link, with its path in the job's folder if it is an output. */
    record Member(long attempt, Part part, String path, TarArchiveEntry entry) {}

    private final Login login;
    private final Source source = new Source();
    private @Nullable TarArchiveInputStream archive;
    private @Nullable Member member;

    private Archives(Login login) {
        this.login = login;
    }

    static void split(Login login, Collection<Long> attempts, Worker.Collector collector) throws IOException {
        Map<Long, Set<Part>> awaited = new HashMap<>();
        attempts.forEach(attempt -> awaited.put(attempt, EnumSet.allOf(Part.class)));
        Archives archives = new Archives(login);
        archives.advance();
        for (Member first = archives.member; first != null; first = archives.member) {
            Set<Part> parts = awaited.get(first.attempt());
            if (parts == null || !parts.remove(first.part())) {
                throw Login.unexpected(first.entry().getName());
            }
            boolean isLog = first.part() != Part.OUTPUTS;
            collector.accept(
                    first.attempt(), first.part(), isLog ? archives.content() : new Outputs(archives, first.attempt()));
            if (isLog) {
                archives.advance();
            }
            while (archives.outputOf(first.attempt()) != null && !isLog) {
                archives.advance();
            }
        }
        login.expect(Login.DONE);
    }

    /** The current member, if it is one of this attempt's outputs. */
    @Nullable
    Member outputOf(long attempt) {
        return member != null && member.attempt() == attempt && member.part() == Part.OUTPUTS ? member : null;
    }

    /** The current member's bytes. Closing them does nothing. */
    InputStream content() {
        InputStream bytes = archive == null ? InputStream.nullInputStream() : archive;
        return new BlockStream() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return bytes.read(into, offset, length);
            }
        };
    }

    /** Goes on to the next file or link. Directories are implied, and devices are an overlay's marks for deleted files. */
    void advance() throws IOException {
        member = null;
        while (member == null && (archive != null || beginArchive())) {
            if (archive != null && archive.getCurrentEntry() != null) {
                archive.transferTo(OutputStream.nullOutputStream());
            }
            TarArchiveEntry entry = nextEntry();
            if (entry == null) {
                archive = null;
            } else if (entry.isSparse()
                    || entry.getName().length() + entry.getLinkName().length() > MAX_NAME_BYTES) {
                throw Login.unexpected(entry.getName());
            } else if (!entry.isDirectory()
                    && !entry.isCharacterDevice()
                    && !entry.isBlockDevice()
                    && !entry.isFIFO()) {
                member = member(entry.getName(), entry);
            }
        }
    }

    static Member member(String name, TarArchiveEntry entry) throws IOException {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw Login.unexpected(name);
        } else if (parts.group(1) == null) {
            return new Member(Long.parseLong(parts.group(3)), Part.OUTPUTS, parts.group(4), entry);
        }
        return new Member(
                Long.parseLong(parts.group(1)), parts.group(2).equals("out") ? Part.STDOUT : Part.STDERR, "", entry);
    }

    private @Nullable TarArchiveEntry nextEntry() throws IOException {
        source.allowance = MAX_HEADER_BYTES;
        try {
            return archive == null ? null : archive.getNextEntry();
        } catch (RuntimeException e) {
            throw new IOException("the VM sent a damaged archive", e);
        } finally {
            source.allowance = Long.MAX_VALUE;
        }
    }

    /** Skips the padding of the archive before. */
    private boolean beginArchive() throws IOException {
        for (int padding = 0; padding < MAX_HEADER_BYTES; padding++) {
            login.answers().mark(1);
            int next = source.read();
            if (next == '\n') {
                return false;
            } else if (next != 0) {
                login.answers().reset();
                archive = new TarArchiveInputStream(source, RECORD_BYTES, ENCODING);
                return true;
            }
        }
        throw new IOException("the VM sent a damaged archive");
    }

    /** The login's answers, which must not end here. Headers are held in memory, so there is a limit on them. */
    private final class Source extends BlockStream {
        private long allowance = Long.MAX_VALUE;

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (allowance <= 0) {
                throw new IOException("the VM sent an archive with an endless header");
            }
            int count = login.answers().read(into, offset, length);
            if (count < 0) {
                throw login.ended();
            }
            allowance -= count;
            return count;
        }
    }
}
