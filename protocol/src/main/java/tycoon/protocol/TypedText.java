package tycoon.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a small text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, any line ends. XML may
 * declare another encoding.
 */
public final class TypedText {
    private TypedText() {}

    /** The file's text with {@code \n} line ends. */
    public static String read(Path file) {
        return read(file, 1);
    }

    /** The same for a file that may be larger than 1 MiB. */
    public static String read(Path file, int maxMebibytes) {
        try (InputStream input = Files.newInputStream(file)) {
            return read(input, file, maxMebibytes);
        } catch (IOException e) {
            throw Failure.ofFile("read", file, e);
        }
    }

    /** The same for a stream, which is left open. Refusals call it by the file's name. */
    public static String read(InputStream input, Path file, int maxMebibytes) {
        int maxBytes = Math.multiplyExact(maxMebibytes, 1024 * 1024);
        try {
            byte[] bytes = input.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        file + " is over " + maxMebibytes + " MiB",
                        "Check that it is the right file.");
            }
            return decode(bytes);
        } catch (CharacterCodingException e) {
            throw new Failure(ErrorCode.LOCAL, file + " is not UTF-8 or UTF-16 text", "Save it as UTF-8.");
        } catch (IOException e) {
            throw Failure.ofFile("read", file, e);
        }
    }

    static String decode(byte[] bytes) throws CharacterCodingException {
        String text =
                charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        // UTF-32 and most binary files decode without error, and are known by their zeros.
        if (text.indexOf(0) >= 0) {
            throw new CharacterCodingException();
        }
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Without a mark, UTF-16 shows in the zero half of the first character, which in these files is ASCII. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        } else if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        } else if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        return bytes[0] == '<' ? declaredByXml(bytes) : UTF_8;
    }

    /** A declaration of UTF-16 that reads as ASCII is left over from before the file was saved again. */
    private static Charset declaredByXml(byte[] bytes) {
        Matcher declared = Pattern.compile("<\\?xml\\s[^>]*encoding\\s*=\\s*[\"']((?!(?i)utf)[A-Za-z][\\w.-]*)")
                .matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        return declared.lookingAt() && Charset.isSupported(declared.group(1))
                ? Charset.forName(declared.group(1))
                : UTF_8;
    }
}
