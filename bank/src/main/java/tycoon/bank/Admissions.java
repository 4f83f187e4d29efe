package tycoon.bank;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jdbi.v3.core.Handle;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Join;
import tycoon.protocol.bank.BankApi.NewInvite;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.security.Envelope;

/** Lets members in, changes their keys and shuts them out, within one commit. Each refuses before it changes anything. */
record Admissions(Handle sql, Ledger ledger, Seal seal, Instant now) {
    /** Opens an invite, and returns when it expires. */
    Instant invite(NewInvite terms) {
        if (members().standing(terms.name()).isPresent()) {
            throw new Failure(
                    ErrorCode.ALREADY_EXISTS,
                    terms.name() + " has already joined this market",
                    "Choose another name, or add --replace if they need a new key.");
        } else if (new Projects(sql).lead(terms.name()).isPresent()) {
            throw new Failure(ErrorCode.ALREADY_EXISTS, terms.name() + " is a project's name", "Choose another.");
        }
        return open(terms);
    }

    /** Opens an invite for someone who is a member, and returns their role. */
    Role inviteAgain(CustodyApi.Replacement terms) {
        Role role = members()
                .standing(terms.name())
                .orElseThrow(() -> Screening.unknown(terms.name()))
                .role();
        open(new NewInvite(terms.name(), role, Credits.ZERO, terms.lifetime(), terms.secretHash()));
        return role;
    }

    private Instant open(NewInvite terms) {
        Instant expires = now.plusMillis(terms.lifetime().toMillis());
        members().open(new OpenInvite(terms.name(), terms.role(), terms.credits(), terms.secretHash(), expires));
        return expires;
    }

    /**
     * Admits the bearer of an invite, and returns the certificate. A repeat is known by its key and not by its id, since
     * anyone can send a join under any name and must not be able to use up that name's ids.
     */
    Envelope join(Name name, Join join) {
        Notices notices = new Notices(sql);
        if (notices.isRevoked(join.key().fingerprint())) {
            throw new Failure(
                    ErrorCode.BAD_INVITE,
                    "the key that is offered for " + name + " has been revoked",
                    "Join in a new directory, or with an invite made with --replace.");
        }
        Optional<Envelope> issued = members().certificate(name, join.key());
        if (issued.isPresent()) {
            return issued.get();
        }
        OpenInvite invite = OpenInvite.unlock(members().invite(name), name, join.secret(), now);
        if (!invite.credits().isZero()) {
            ledger.mint(new Payment(name, invite.credits(), Optional.of("on joining")));
        }
        members().key(name).ifPresent(old -> notices.revoke(old, now));
        Certificate member = new Certificate(name, invite.role(), join.key(), now);
        Envelope signed = seal.sign(Certificate.STATEMENT, member);
        members().admit(member, signed);
        if (Operation.PEOPLE.contains(member.role())) {
            new Treasury(sql, ledger, now).endow(name, Treasury.schedule(sql).policy());
        }
        return signed;
    }

    CustodyApi.Barred revoke(Name admin, Name name) {
        Role role = members()
                .standing(name)
                .orElseThrow(() -> Screening.unknown(name))
                .role();
        if (name.equals(admin)) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "revoking your own key could leave the market without an admin",
                    "Replace it with 'tycoon key rotate', or have another admin revoke it.");
        }
        members().bar(name);
        if (role == Role.ADMIN) {
            members().closeInvites();
        }
        new Notices(sql).revoke(members().key(name).orElseThrow(), now);
        return new CustodyApi.Barred(name, role, 0, Credits.ZERO);
    }

    /** Revokes a host's or a broker's key, and gives back all that is held for it. */
    CustodyApi.Barred retire(Name admin, Name name) {
        Role role = members()
                .standing(name)
                .orElseThrow(() -> Screening.unknown(name))
                .role();
        if (role != Role.HOST && role != Role.BROKER) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    name + " has the role " + role + ", and only a host or a broker is retired",
                    "Use 'tycoon admin revoke'.");
        }
        revoke(admin, name);
        // Holds that this very commit has drafted are not in the database yet.
        SortedSet<Long> holds = new TreeSet<>(new StoredBooks(sql).openFor(name));
        ledger.changes().totals().holds().values().stream()
                .filter(hold -> hold.payee().equals(name))
                .forEach(hold -> holds.add(hold.number()));
        List<Credits> returned = holds.stream()
                .map(ledger::release)
                .filter(rest -> !rest.isZero())
                .toList();
        return new CustodyApi.Barred(name, role, returned.size(), Credits.sum(returned.stream()));
    }

    void setOwner(EconomyApi.Ownership ownership) {
        if (new Projects(sql).lead(ownership.owner()).isEmpty()) {
            members().requirePerson(ownership.owner());
        }
        for (Name host : ownership.hosts()) {
            if (members()
                            .standing(host)
                            .orElseThrow(() -> Screening.unknown(host))
                            .role()
                    != Role.HOST) {
                throw new Failure(
                        ErrorCode.INVALID_REQUEST,
                        host + " is not a host",
                        "Name the hosts first, and then their owner.");
            }
        }
        ownership.hosts().forEach(host -> members().setOwner(host, ownership.owner()));
    }

    private Members members() {
        return new Members(sql);
    }
}
