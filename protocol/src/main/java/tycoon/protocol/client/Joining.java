package tycoon.protocol.client;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Trust;
import tycoon.security.Bytes;
import tycoon.security.SigningKey;

/** Has the bank certify a key: a first one, or one in place of another. */
record Joining(IdentityFiles files, Transport transport, Clock clock, SecureRandom random) {
    Identity join(Invite invite) {
        Optional<IdentityFiles.Stored> present = files.stored();
        present.ifPresent(stored -> requireSame(stored, invite));
        if (present.flatMap(IdentityFiles.Stored::invite).equals(Optional.of(invite.secretHash()))) {
            return files.load().orElseThrow();
        }
        return certify(invite, invite.replaces().orElse(false) ? files.nextKey(random) : files.key(random));
    }

    Identity rotate() {
        Identity identity = files.load()
                .orElseThrow(() ->
                        new Failure(ErrorCode.LOCAL, files.directory() + " holds no identity", "Join a market first."));
        Invite invite;
        try {
            invite = new BankClient(new Caller(identity, transport, clock, random))
                    .replacement(identity.name(), Duration.ofHours(1), random);
        } catch (Failure e) {
            if (e.code() != ErrorCode.REVOKED || !files.hasNextKey()) {
                throw e;
            }
            // An earlier try may have got through, and the bank then knows the join by its key.
            invite = new Invite(
                    identity.bankNow().endpoint(),
                    identity.bankKey().fingerprint(),
                    identity.name(),
                    identity.role(),
                    Bytes.random(Invite.SECRET_BYTES, random));
        }
        return certify(invite, files.nextKey(random));
    }

    private Identity certify(Invite invite, SigningKey key) {
        Peer bank = new Peer(Name.BANK, invite.bank());
        Request<BankApi.Join> request = new Request<>(
                RequestId.random(random),
                invite.name(),
                Name.BANK,
                clock.instant(),
                BankApi.JOIN.path(),
                Optional.empty(),
                new BankApi.Join(invite.secret(), key.verifyingKey()));
        BankApi.Joined joined = Messenger.exchange(transport, bank, BankApi.JOIN, request.sign(key));
        Trust trust = new Trust(joined.bankKey());
        joined.bulletin().ifPresent(trust::hear);
        Certificate certified = trust.certificate(joined.certificate());
        if (!joined.bankKey().fingerprint().equals(invite.bankKey())
                || !certified.key().equals(key.verifyingKey())) {
            throw new Failure(
                    ErrorCode.BAD_INVITE,
                    bank + " is not the bank that the invite names",
                    "Ask the operator for a new invite.");
        }
        files.write(invite, joined);
        return files.load().orElseThrow();
    }

    private void requireSame(IdentityFiles.Stored stored, Invite invite) {
        if (!stored.name().equals(invite.name())
                || !stored.bankKey().fingerprint().equals(invite.bankKey())) {
            throw new Failure(
                    ErrorCode.ALREADY_EXISTS,
                    files.directory() + " already holds the identity " + stored.name() + " of "
                            + new Peer(Name.BANK, stored.bank()),
                    "Each identity needs a directory of its own; a user picks one with TYCOON_HOME.");
        }
    }
}
