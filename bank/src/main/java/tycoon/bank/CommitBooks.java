package tycoon.bank;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.Name;
import tycoon.protocol.bank.EconomyApi;

/** The stored books as one commit reads them: each account and member once, and many with one query. */
final class CommitBooks implements Books {
    private final StoredBooks stored;
    private final Members members;

    // Balances are written only as the commit ends.
    private final Map<Name, Account> accounts = new HashMap<>();
    private final Map<Name, Members.Member> unchanged = new HashMap<>();
    private boolean membersMayChange;

    CommitBooks(Handle sql) {
        this.stored = new StoredBooks(sql);
        this.members = new Members(sql);
    }

    void lookUp(List<Name> names) {
        List<Name> unread = names.stream()
                .distinct()
                .filter(name -> !accounts.containsKey(name))
                .toList();
        Map<Name, Account> found = stored.accounts(unread);
        unread.forEach(name -> accounts.put(name, found.getOrDefault(name, Account.EMPTY)));
        if (!membersMayChange) {
            members.among(unread).forEach(member -> unchanged.put(member.name(), member));
        }
    }

    /** From now on, members are read afresh each time. */
    void expectMembersToChange() {
        membersMayChange = true;
        unchanged.clear();
    }

    /** See {@link Members#require}. */
    void require(Certificate sender) {
        Members.Member member = unchanged.get(sender.name());
        if (member == null
                || member.standing().barred()
                || !member.key().equals(sender.key().fingerprint())) {
            members.require(sender);
        }
    }

    @Override
    public Optional<Standing> standing(Name name) {
        return Optional.ofNullable(unchanged.get(name))
                .map(Members.Member::standing)
                .or(() -> stored.standing(name));
    }

    @Override
    public Account account(Name name) {
        return accounts.computeIfAbsent(name, stored::account);
    }

    @Override
    public boolean isProject(Name name) {
        return stored.isProject(name);
    }

    @Override
    public Optional<EconomyApi.Seat> seat(Place place) {
        return stored.seat(place);
    }

    @Override
    public Optional<Hold> hold(long number) {
        return stored.hold(number);
    }

    @Override
    public Credits drawn(Place place) {
        return stored.drawn(place);
    }
}
