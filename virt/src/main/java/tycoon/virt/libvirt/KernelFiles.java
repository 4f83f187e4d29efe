package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files in which the kernel keeps a group's figures. */
interface KernelFiles {
    /** Opens a file for each reading. */
    KernelFiles AFRESH = Files::readString;

    String read(Path file) throws IOException;

    default boolean has(Path file) {
        return Files.exists(file);
    }

    default String text(Path file) throws IOException {
        return read(file).strip();
    }

    default long number(Path file) throws IOException {
        return parse(file, text(file));
    }

    /** Adds up some entries of a file whose lines each hold a name and a number. */
    default long sum(Path file, String... names) throws IOException {
        String lines = "\n" + read(file) + "\n";
        long sum = 0;
        for (String name : names) {
            int line = lines.indexOf("\n" + name + " ");
            if (line < 0) {
                throw new IOException(file + " lacks " + name);
            }
            sum += parse(file, lines.substring(line + name.length() + 2, lines.indexOf('\n', line + 1)));
        }
        return sum;
    }

    private static long parse(Path file, String text) throws IOException {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new IOException(file + " holds '" + text + "' in place of a number", e);
        }
    }
}
