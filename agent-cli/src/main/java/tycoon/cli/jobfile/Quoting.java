package tycoon.cli.jobfile;

import java.util.ArrayList;
import java.util.List;

/** Single and double quotes, as the directives of batch systems use them. Nothing within them is expanded. */
final class Quoting {
    private Quoting() {}

    /** The items of a list with commas, without their quotes. */
    static List<String> items(String list) {
        return split(list, ",", false).stream()
                .map(item -> bare(item.stripLeading()))
                .toList();
    }

    /** PBS has a pair whose value holds commas written with quotes of both kinds, as in {@code "A='b,c'"}. */
    private static String bare(String item) {
        return item.matches("\"\\w+='[^']*'\"|'\\w+=\"[^\"]*\"'") ? remove(remove(item)) : remove(item);
    }

    /** The parts between the separators that are outside quotes, up to any part that starts a comment. */
    static List<String> split(String text, String separators, boolean comments) {
        List<String> parts = new ArrayList<>();
        int at = 0;
        while (at < text.length() && !(comments && text.charAt(at) == '#')) {
            int start = at;
            while (at < text.length() && separators.indexOf(text.charAt(at)) < 0) {
                at = endOf(text, at);
            }
            if (at > start) {
                parts.add(text.substring(start, at));
            }
            at++;
        }
        return parts;
    }

    static String remove(String word) {
        StringBuilder bare = new StringBuilder();
        int at = 0;
        while (at < word.length()) {
            int end = endOf(word, at);
            int marks = end - at > 1 ? 1 : 0;
            bare.append(word, at + marks, end - marks);
            at = end;
        }
        return bare.toString();
    }

    /** Where the character at an offset ends, or the quotation that it opens. */
    private static int endOf(String text, int at) {
        char mark = text.charAt(at);
        if (mark != '"' && mark != '\'') {
            return at + 1;
        }
        int close = text.indexOf(mark, at + 1);
        if (close < 0) {
            throw new IllegalArgumentException(
                    "a quote in " + Values.quoted(text) + " is never closed: add the other " + mark);
        }
        return close + 1;
    }
}
