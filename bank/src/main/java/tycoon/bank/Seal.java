package tycoon.bank;

import tycoon.protocol.Statement;
import tycoon.protocol.bank.Charter;
import tycoon.protocol.json.Json;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

/** The bank's present key, and the charter that says which keys came before it. */
record Seal(SigningKey key, Charter charter, Digest charterHash) {
    Seal(SigningKey key, Charter charter) {
        this(key, charter, Digest.of(Json.write(charter)));
    }

    <T> Envelope sign(Statement<T> statement, T content) {
        Envelope signed = statement.sign(key, content);
        return charter.keys().size() == 1 ? signed : signed.naming(key.verifyingKey());
    }

    /** The least number that a new entry may have. */
    long floor() {
        return charter.gaps().stream().mapToLong(Charter.Gap::next).max().orElse(1);
    }
}
