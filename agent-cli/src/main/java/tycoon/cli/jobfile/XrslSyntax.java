package tycoon.cli.jobfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import tycoon.protocol.Failure;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.JobSpec;

/** The grammar of xRSL: relations in nested requests, with comments, three kinds of quotes, and substitutions. */
final class XrslSyntax {
    private static final int MAX_DEPTH = 16;
    private static final String SPECIAL = "+&|()=<>!\"'^#$";

    private final String text;
    private final Place file;
    private final List<Relation> relations = new ArrayList<>();
    private final Map<String, String> substitutions = new HashMap<>();
    private int substituted;
    private int at;
    private int line = 1;

    /** A word, or a list in brackets. */
    sealed interface Value {}

    /** Text, with its quotes removed and its substitutions made. */
    record Word(String text) implements Value {}

    /** Values in brackets. */
    record Group(List<Value> values, Place place) implements Value {
        List<String> words() {
            return wordsOf(values);
        }
    }

    /**
     * An attribute and its values.
     *
     * @param alternative whether it is one of several of which any would do
     */
    record Relation(String attribute, String operator, List<Value> values, boolean alternative, Place place) {
        /** The attribute, in whose name neither case nor underscores count. */
        String key() {
            return Values.lower(attribute).replace("_", "");
        }

        List<String> words() {
            return wordsOf(values);
        }

        String word() {
            if (values.size() != 1) {
                throw new IllegalArgumentException(Values.quoted(attribute) + " takes one value: put quotes round it");
            }
            return words().get(0);
        }

        /** Reads each list of two or more words, such as a name and its value. */
        void pairs(BiConsumer<List<String>, Place> reader) {
            for (Value value : values) {
                if (!(value instanceof Group group) || group.values().size() < 2) {
                    throw new IllegalArgumentException(
                            Values.quoted(attribute) + " takes pairs: write each as (\"name\" \"value\")");
                }
                group.place().read(() -> reader.accept(group.words(), group.place()));
            }
        }
    }

    private XrslSyntax(String text, Place file) {
        this.text = text;
        this.file = file;
    }

    static List<Relation> parse(String text, Place file) {
        XrslSyntax syntax = new XrslSyntax(text, file);
        syntax.request(0, false);
        if (syntax.at < text.length()) {
            throw syntax.expected("'(' or the end of the file");
        }
        return syntax.relations;
    }

    private static List<String> wordsOf(List<Value> values) {
        List<String> words = new ArrayList<>();
        for (Value value : values) {
            if (!(value instanceof Word word)) {
                throw new IllegalArgumentException(
                        "a word belongs here, and not a list: remove the brackets, or put quotes round them");
            }
            words.add(word.text());
        }
        return words;
    }

    private void request(int depth, boolean withinAlternative) {
        requireShallow(depth);
        if (sees("+")) {
            throw here().failure("'+' asks for several jobs at once", "Put each in a file of its own, or use --array.");
        }
        boolean alternative = takes("|") || withinAlternative;
        takes("&");
        do {
            require("(");
            if (sees("&") || sees("|") || sees("+")) {
                request(depth + 1, alternative);
            } else {
                relation(depth, alternative);
            }
            require(")");
        } while (sees("("));
    }

    private void relation(int depth, boolean alternative) {
        Place place = here();
        String attribute = literal();
        String operator = Stream.of("!=", ">=", "<=", "=", ">", "<")
                .filter(this::sees)
                .findFirst()
                .orElseThrow(() -> expected("'='"));
        require(operator);
        Relation relation = new Relation(attribute, operator, values(depth + 1), alternative, place);
        if (relation.key().equals("rslsubstitution")) {
            place.read(() -> relation.pairs((pair, unused) -> substitutions.put(pair.get(0), pair.get(1))));
        } else {
            relations.add(relation);
        }
    }

    private List<Value> values(int depth) {
        requireShallow(depth);
        List<Value> values = new ArrayList<>();
        while (!sees(")")) {
            if (takes("(")) {
                Place place = here();
                values.add(new Group(values(depth + 1), place));
                require(")");
            } else {
                values.add(new Word(word()));
            }
        }
        return values;
    }

    /** Parts are joined by {@code #}, and a substitution also joins whatever it touches. */
    private String word() {
        StringBuilder word = new StringBuilder();
        boolean touches;
        do {
            boolean variable = sees("$");
            word.append(variable ? substitution() : literal());
            touches = text.startsWith("$", at) || (variable && isPlain(at));
        } while (touches || takes("#"));
        return word.toString();
    }

    private String substitution() {
        require("$");
        require("(");
        String name = literal();
        require(")");
        String value = substitutions.get(name);
        if (value == null) {
            throw here().failure(Values.quoted(name) + " has no value", "Give it one first, with rsl_substitution.");
        }
        substituted += value.length();
        if (substituted > JobSpec.MAX_BYTES) {
            throw here().failure("the substitutions come to over " + Sizes.format(JobSpec.MAX_BYTES), "Use fewer.");
        }
        return value;
    }

    private String literal() {
        if (sees("\"") || sees("'")) {
            return quotation(text.substring(at, at + 1));
        } else if (sees("^") && at + 2 <= text.length()) {
            return quotation(text.substring(at, at + 2));
        }
        int end = at;
        while (isPlain(end)) {
            end++;
        }
        if (end == at) {
            throw expected("a word or ')'");
        }
        return advanceTo(end);
    }

    /** Within a quotation, the mark twice over stands for itself. */
    private String quotation(String mark) {
        StringJoiner parts = new StringJoiner(mark);
        while (text.startsWith(mark, at)) {
            int close = text.indexOf(mark, at + mark.length());
            if (close < 0) {
                throw here().failure("a quote is never closed", "Add the other " + mark + ".");
            }
            String part = advanceTo(close + mark.length());
            parts.add(part.substring(mark.length(), part.length() - mark.length()));
        }
        return parts.toString();
    }

    private boolean isPlain(int offset) {
        if (offset < text.length() && "\u201C\u201D\u2018\u2019".indexOf(text.charAt(offset)) >= 0) {
            throw here().failure("a quote is typographic", "Type \" in its place.");
        }
        return offset < text.length() && !isSpace(offset) && SPECIAL.indexOf(text.charAt(offset)) < 0;
    }

    private boolean isSpace(int offset) {
        return Character.isWhitespace(text.charAt(offset)) || Character.isSpaceChar(text.charAt(offset));
    }

    /** Whether a token comes next, after any spaces and comments. */
    private boolean sees(String token) {
        while (at < text.length() && (isSpace(at) || text.startsWith("(*", at))) {
            int close = isSpace(at) ? at - 1 : text.indexOf("*)", at + 2);
            if (!isSpace(at) && close < 0) {
                throw here().failure("a comment is never closed", "End it with *).");
            }
            advanceTo(close + 2);
        }
        return text.startsWith(token, at);
    }

    private boolean takes(String token) {
        boolean next = sees(token);
        if (next) {
            advanceTo(at + token.length());
        }
        return next;
    }

    private void require(String token) {
        if (!takes(token)) {
            throw expected("'" + token + "'");
        }
    }

    private String advanceTo(int end) {
        String passed = text.substring(at, end);
        line += (int) passed.chars().filter(character -> character == '\n').count();
        at = end;
        return passed;
    }

    private void requireShallow(int depth) {
        if (depth > MAX_DEPTH) {
            throw here().failure(
                            "brackets are nested over " + MAX_DEPTH + " deep", "Write the attributes side by side.");
        }
    }

    private Failure expected(String what) {
        String found = at < text.length()
                ? Values.quoted(text.substring(at).lines().findFirst().orElse(""))
                : "the end of the file";
        return here().failure(
                        "expected " + what + " and found " + found,
                        "Check the brackets, and put quotes round text that holds any of " + SPECIAL);
    }

    private Place here() {
        return file.at(line);
    }
}
