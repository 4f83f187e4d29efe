package tycoon.protocol;

import java.util.Locale;

/** What an identity is to the market, and so what it may ask. */
public enum Role {
    ADMIN,
    USER,
    HOST,
    BROKER,
    SLS,
    /** Someone with no bank account, who certifies their own key and can do nothing but spend a token. */
    GUEST;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
