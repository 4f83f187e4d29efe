package tycoon.protocol;

import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tycoon.security.VerifyingKey;

/** The name of an identity or of an account on a host. It is safe as it stands in a path, a shell and a terminal. */
public record Name(String text) implements Comparable<Name> {
    private static final Pattern FORM = Pattern.compile("[a-z0-9][a-z0-9_-]{0,31}");

    /** The recipient of requests to the bank. */
    public static final Name BANK = new Name("bank");

    /** The payer of grants. */
    public static final Name MINT = new Name("mint");

    /** Takes in tax and hosts' earnings, and pays incomes. */
    public static final Name TREASURY = new Name("treasury");

    /** An account's name on a host unless another is given. */
    public static final Name DEFAULT_ACCOUNT = new Name("default");

    public Name {
        if (!FORM.matcher(text).matches()) {
            throw new IllegalArgumentException(Printable.quoted(text)
                    + " is not a name: use 1 to 32 of a-z, 0-9, - and _, starting with a letter or a digit");
        }
    }

    /** The one name that a guest with this key may have. */
    public static Name ofGuest(VerifyingKey key) {
        return new Name("guest-" + key.fingerprint().hex().substring(0, 26));
    }

    /** Whether the name means something of its own, so that no identity may take it. */
    public boolean isReserved() {
        return Set.of("all", "bank", "mint", "treasury").contains(text) || text.matches("guest-[0-9a-f]{26}");
    }

    /** Refuses a name that no member or project may take. */
    public void requireUnreserved() {
        if (isReserved()) {
            throw new IllegalArgumentException("the name '" + this + "' is reserved; choose another");
        }
    }

    @Override
    public int compareTo(Name other) {
        return text.compareTo(other.text);
    }

    // Written out, since a record's own are generated when first called, and every command compares names.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Name name && text.equals(name.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
