package tycoon.broker.worker;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** One attempt's outputs as an archive of their own, which is made piece by piece as it is read. */
final class Outputs extends BlockStream {
    private static final int MAX_REMEMBERED_CHARACTERS = 1 << 20;

    private final Archives archives;
    private final long attempt;
    private final byte[] chunk = new byte[1 << 15];
    private final ByteArrayOutputStream made = new ByteArrayOutputStream();
    private final TarArchiveOutputStream archive =
            new TarArchiveOutputStream(made, Archives.RECORD_BYTES, Archives.ENCODING);
    private final Set<String> paths = new HashSet<>();
    private int rememberedCharacters;
    private InputStream ready = InputStream.nullInputStream();
    private boolean inMember;
    private boolean finished;

    Outputs(Archives archives, long attempt) {
        this.archives = archives;
        this.attempt = attempt;
        archive.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
        archive.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_STAR);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (ready.available() == 0 && !finished) {
            makeMore();
            ready = new ByteArrayInputStream(made.toByteArray());
            made.reset();
        }
        return length == 0 ? 0 : ready.read(into, offset, length);
    }

    private void makeMore() throws IOException {
        Archives.Member member = archives.outputOf(attempt);
        if (member == null) {
            archive.close();
            finished = true;
        } else if (inMember) {
            int count = archives.content().read(chunk);
            if (count >= 0) {
                archive.write(chunk, 0, count);
            } else {
                archive.closeArchiveEntry();
                inMember = false;
                archives.advance();
            }
        } else if (isRepeated(member.path())) {
            archives.advance();
        } else {
            archive.putArchiveEntry(renamed(member));
            inMember = true;
        }
    }

    /** A file comes once for each pattern that matches it. Beyond what is remembered, a repeat only costs room. */
    private boolean isRepeated(String path) {
        if (rememberedCharacters >= MAX_REMEMBERED_CHARACTERS) {
            return paths.contains(path);
        }
        rememberedCharacters += path.length();
        return !paths.add(path);
    }

    private static TarArchiveEntry renamed(Archives.Member member) throws IOException {
        TarArchiveEntry sent = member.entry();
        byte kind = sent.isSymbolicLink() || sent.isLink() ? sent.getLinkFlag() : TarConstants.LF_NORMAL;
        TarArchiveEntry entry = new TarArchiveEntry(member.path(), kind);
        entry.setMode(sent.getMode() & 0777);
        entry.setLastModifiedTime(sent.getLastModifiedTime());
        entry.setSize(sent.getSize());
        entry.setLinkName(
                sent.isLink() ? Archives.member(sent.getLinkName(), sent).path() : sent.getLinkName());
        return entry;
    }
}
