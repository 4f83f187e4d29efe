package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Paths as UTF-8 text. The JDK spells names in the locale's encoding, often ASCII, except in a URI. */
final class FileNames {
    private static final Path ROOT = Path.of("/");

    private FileNames() {}

    /** The text of a relative path. */
    static String text(Path relative) {
        return ROOT.resolve(relative).toUri().getPath().replaceAll("^/|/$", "");
    }

    /** The relative path of a text that names at least one file. */
    static Path path(String text) {
        String escaped = Stream.of(text.split("/"))
                .filter(name -> !name.isEmpty())
                .map(name -> HexFormat.of().withPrefix("%").formatHex(name.getBytes(UTF_8)))
                .collect(Collectors.joining("/"));
        Path absolute = Path.of(URI.create("file:///" + escaped));
        return absolute.subpath(0, absolute.getNameCount());
    }

    /** The directories above a path in a folder, outermost first. */
    static List<String> parents(String path) {
        List<String> parents = new ArrayList<>();
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            parents.add(path.substring(0, slash));
        }
        return parents;
    }

    /** Whether a link stays in its folder. It may climb only at first, since any name that it passes may be a link. */
    static boolean staysInside(String link, String target) {
        int room = parents(link).size();
        for (String name : target.split("/", -1)) {
            if (name.equals("..")) {
                if (--room < 0) {
                    return false;
                }
            } else if (!name.isEmpty() && !name.equals(".")) {
                room = 0;
            }
        }
        return !target.isEmpty() && !target.startsWith("/") && target.indexOf(0) < 0;
    }
}
