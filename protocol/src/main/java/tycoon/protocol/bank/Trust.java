package tycoon.protocol.bank;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;
import tycoon.protocol.Name;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;

/** Checks what the bank has signed, by the latest {@link Bulletin} that has been heard. Safe for any thread. */
public final class Trust {
    private static final int VERSION = 1;
    private static final Duration BETWEEN_INQUIRIES = Duration.ofSeconds(2);

    private static final Duration FRESH = Duration.ofMinutes(10);

    private record Stored(int version, Bulletin bulletin) {}

    private record Known(Bulletin bulletin, Set<Digest> vouched, Set<Digest> revoked) {
        Known(Bulletin bulletin) {
            this(bulletin, Set.copyOf(bulletin.charter().vouched()), Set.copyOf(bulletin.revoked()));
        }
    }

    private final Optional<JsonFile<Stored>> file;
    private final AtomicLong nextInquiryNanos = new AtomicLong(System.nanoTime());
    private volatile Known known;
    private volatile Runnable inquiry = () -> {};

    public Trust(VerifyingKey firstKey) {
        this(Bulletin.founding(firstKey));
    }

    public Trust(Bulletin bulletin) {
        this(bulletin, Optional.empty());
    }

    private Trust(Bulletin bulletin, Optional<JsonFile<Stored>> file) {
        this.known = new Known(bulletin);
        this.file = file;
    }

    /** One that remembers, in an identity's directory, what it hears. */
    public static Trust keptIn(Path directory, VerifyingKey firstKey) {
        JsonFile<Stored> file = new JsonFile<>(directory.resolve("bulletin.json"), Stored.class, VERSION);
        return new Trust(
                file.read()
                        .map(Stored::bulletin)
                        .filter(kept -> kept.charter().firstKey().equals(firstKey))
                        .orElseGet(() -> Bulletin.founding(firstKey)),
                Optional.of(file));
    }

    public Bulletin bulletin() {
        return known.bulletin();
    }

    public Charter charter() {
        return bulletin().charter();
    }

    /** Takes a bulletin that came from the bank. */
    public synchronized void hear(Bulletin bulletin) {
        if (!bulletin.charter().firstKey().equals(charter().firstKey())) {
            throw new Failure(
                    ErrorCode.BAD_SIGNATURE, "the bulletin is that of another market's bank", "Tell the operator.");
        }
        known = new Known(bulletin);
        file.ifPresent(kept -> kept.write(new Stored(VERSION, bulletin)));
    }

    /** Whether the kept bulletin is due to be asked about. It says so once, and then not again for a while. */
    boolean takeTurnToAsk() {
        long now = System.currentTimeMillis();
        return file.map(kept -> kept.path().toFile())
                .filter(kept -> Math.abs(now - kept.lastModified()) > FRESH.toMillis() && kept.setLastModified(now))
                .isPresent();
    }

    /** Sets how to ask the bank, on meeting a key that is not known. It runs on the thread that met the key. */
    public void inquireBy(Runnable asking) {
        inquiry = asking;
    }

    /** The certificate, if the bank signed it and it still stands. */
    public Certificate certificate(Envelope signed) {
        VerifyingKey signer = signer(signed);
        return standing(Certificate.STATEMENT.verify(signed, signer), signed, signer);
    }

    /** A certificate that has passed {@link #certificate} before, byte for byte, if it still stands. */
    public Certificate again(Envelope signed) {
        return standing(Certificate.STATEMENT.unverified(signed), signed, signer(signed));
    }

    private Certificate standing(Certificate certificate, Envelope signed, VerifyingKey signer) {
        Known now = known;
        // Whoever has stolen a former key could otherwise certify anyone.
        boolean vouched = signer.equals(now.bulletin().charter().presentKey())
                || now.vouched().contains(Digest.of(signed.payload().toArray()));
        if (!vouched || now.revoked().contains(certificate.key().fingerprint())) {
            throw revoked(certificate.name());
        }
        return certificate;
    }

    public static Failure revoked(Name name) {
        return new Failure(
                ErrorCode.REVOKED,
                "this key of " + name + " has been revoked or replaced",
                "Use the new key, or ask the operator for 'tycoon admin invite " + name + " --replace'.");
    }

    /** The header, if the key of its time signed it. */
    public BlockHeader header(Envelope signed) {
        return BlockHeader.STATEMENT.verify(signed, keyOf(signed));
    }

    /** The entry, if the bank signed for it and no restore has made it void. */
    public Entry entry(Receipt receipt) {
        Entry entry = receipt.verify(keyOf(receipt.block()));
        charter().gapAt(entry.number()).ifPresent(gap -> {
            throw new Failure(
                    ErrorCode.BAD_RECEIPT,
                    "entry " + entry.number() + " is void: the bank signed it, but was restored at "
                            + gap.restored().truncatedTo(ChronoUnit.SECONDS) + " from a backup that is older",
                    "Its credits are back with " + entry.project().orElse(entry.payer())
                            + ". Make the payment again, or show this receipt to the operator.");
        });
        return entry;
    }

    private VerifyingKey keyOf(Envelope header) {
        VerifyingKey named = signer(header);
        try {
            BlockHeader claimed = BlockHeader.STATEMENT.unverified(header);
            // The numbers of blocks that a restore lost have been used again, perhaps under another key.
            return charter().gapAt(claimed.firstEntry()).isPresent()
                    ? named
                    : charter().keyOf(claimed.number());
        } catch (Failure unreadable) {
            return named;
        }
    }

    /** Every key of the bank but its first names itself. One that is not known may be newer than the bulletin. */
    private VerifyingKey signer(Envelope signed) {
        Optional<String> id = signed.signatures().stream()
                .flatMap(signature -> signature.keyid().stream())
                .findFirst();
        if (id.isEmpty()) {
            return charter().firstKey();
        }
        long next = nextInquiryNanos.get();
        if (find(id.get()).isEmpty()
                && System.nanoTime() - next >= 0
                && nextInquiryNanos.compareAndSet(next, System.nanoTime() + BETWEEN_INQUIRIES.toNanos())) {
            inquiry.run();
        }
        return find(id.get())
                .orElseThrow(() -> new Failure(
                        ErrorCode.UNAVAILABLE,
                        "the bank's signature is by a key that has not been heard of here",
                        "If the bank has a new key, try again in a moment."));
    }

    private Optional<VerifyingKey> find(String id) {
        return charter().keys().stream()
                .map(Charter.Term::key)
                .filter(key -> key.fingerprint().hex().equals(id))
                .findFirst();
    }
}
