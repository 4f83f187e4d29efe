package tycoon.protocol;

/** Makes text from elsewhere safe to show: nothing in it can steer a terminal or forge a line of a log. */
public final class Printable {
    private Printable() {}

    /** The text on one line, with each control or invisible character as {@code ?}, cut to a length. */
    public static String of(String text, int maxLength) {
        StringBuilder safe = new StringBuilder();
        int offset = 0;
        for (int count = 0; offset < text.length() && count < maxLength; count++) {
            int character = text.codePointAt(offset);
            offset += Character.charCount(character);
            safe.appendCodePoint(isPrintable(character) ? character : '?');
        }
        return offset < text.length() ? safe + "..." : safe.toString();
    }

    /** Text that was refused, as its refusal shows it. */
    static String quoted(String text) {
        return "'" + of(text, 40) + "'";
    }

    private static boolean isPrintable(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }
}
