package tycoon.protocol;

import java.util.HexFormat;
import java.util.Random;
import java.util.regex.Pattern;

/** What makes a request the same request when it is sent again. Each sender picks its own. */
public record RequestId(String text) {
    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9_-]{8,64}");

    public RequestId {
        if (!FORM.matcher(text).matches()) {
            throw new IllegalArgumentException("a request id is 8 to 64 of A-Z, a-z, 0-9, - and _");
        }
    }

    public static RequestId random(Random random) {
        byte[] bytes = new byte[16];
        random.nextBytes(bytes);
        return new RequestId(HexFormat.of().formatHex(bytes));
    }

    @Override
    public String toString() {
        return text;
    }
}
