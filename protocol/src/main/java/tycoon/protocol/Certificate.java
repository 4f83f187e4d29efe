package tycoon.protocol;

import java.time.Instant;
import tycoon.security.VerifyingKey;

/** The bank's word that a key speaks for a name in a role. */
public record Certificate(Name name, Role role, VerifyingKey key, Instant issued) {
    public static final Statement<Certificate> STATEMENT = Statement.v1("certificate", Certificate.class);
}
