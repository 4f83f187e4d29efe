package tycoon.bank;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.StatementContext;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.EconomyApi;
import tycoon.service.Columns;

/** The stored projects and their members. Each change refuses before it writes. */
record Projects(Handle sql) {
    static final int MAX_MEMBERS = 1000;

    static Failure notIn(Totals.Place place) {
        return new Failure(
                ErrorCode.NOT_FOUND,
                place.member() + " is in no project named " + place.project(),
                "'tycoon project list' shows yours; a project's lead adds its members.");
    }

    Optional<Name> lead(Name project) {
        return sql.select("SELECT lead FROM projects WHERE name = ?", project.text())
                .mapTo(String.class)
                .map(Name::new)
                .findOne();
    }

    Optional<EconomyApi.Seat> seat(Totals.Place place) {
        return sql.select(
                        "SELECT * FROM seats WHERE project = ? AND member = ?",
                        place.project().text(),
                        place.member().text())
                .map(Projects::seat)
                .findOne();
    }

    private static EconomyApi.Seat seat(ResultSet row, StatementContext context) throws SQLException {
        Credits cap = Columns.credits(row, "cap_nanos");
        Optional<Credits> capped = row.wasNull() ? Optional.empty() : Optional.of(cap);
        return new EconomyApi.Seat(Columns.name(row, "project"), Columns.name(row, "member"), capped);
    }

    /** Refuses anyone but a member of the project or an admin. */
    void requireInsider(Name project, Certificate caller) {
        Totals.Place place = new Totals.Place(project, caller.name());
        if (caller.role() == Role.ADMIN ? lead(project).isEmpty() : seat(place).isEmpty()) {
            throw notIn(place);
        }
    }

    void set(EconomyApi.Leadership terms) {
        Members members = new Members(sql);
        members.requirePerson(terms.lead());
        if (members.standing(terms.project()).isPresent()
                || members.invite(terms.project()).isPresent()) {
            throw new Failure(
                    ErrorCode.ALREADY_EXISTS,
                    terms.project() + " is a member's name",
                    "Choose another for the project.");
        }
        sql.execute(
                "INSERT INTO projects (name, lead) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET lead = excluded.lead",
                terms.project().text(),
                terms.lead().text());
        put(new EconomyApi.Seat(terms.project(), terms.lead(), Optional.empty()));
    }

    void add(Certificate caller, EconomyApi.Seat seat) {
        requireLead(seat.project(), caller);
        new Members(sql).requirePerson(seat.member());
        if (seat(new Totals.Place(seat.project(), seat.member())).isEmpty()
                && seats(seat.project()).size() >= MAX_MEMBERS) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED, seat.project() + " has " + MAX_MEMBERS + " members", "Remove one first.");
        }
        put(seat);
    }

    void remove(Certificate caller, EconomyApi.Departure departure) {
        requireLead(departure.project(), caller);
        if (lead(departure.project()).equals(Optional.of(departure.member()))) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    departure.member() + " leads " + departure.project(),
                    "Have an admin name another lead first.");
        } else if (sql.execute(
                        "DELETE FROM seats WHERE project = ? AND member = ?",
                        departure.project().text(),
                        departure.member().text())
                == 0) {
            throw notIn(new Totals.Place(departure.project(), departure.member()));
        }
    }

    private void requireLead(Name project, Certificate caller) {
        requireInsider(project, caller);
        Name lead = lead(project).orElseThrow();
        if (caller.role() != Role.ADMIN && !caller.name().equals(lead)) {
            throw new Failure(
                    ErrorCode.FORBIDDEN, "only the lead of " + project + " changes its members", "Ask " + lead + ".");
        }
    }

    private void put(EconomyApi.Seat seat) {
        sql.createUpdate(
                        "INSERT INTO seats (project, member, cap_nanos) VALUES (?, ?, ?) ON CONFLICT (project, member) DO UPDATE SET cap_nanos = excluded.cap_nanos")
                .bind(0, seat.project().text())
                .bind(1, seat.member().text())
                .bind(2, seat.cap().map(Credits::nanos).orElse(null))
                .execute();
    }

    private List<EconomyApi.Seat> seats(Name project) {
        return sql.select("SELECT * FROM seats WHERE project = ? ORDER BY member", project.text())
                .map(Projects::seat)
                .list();
    }

    EconomyApi.Project describe(Name project) {
        StoredBooks books = new StoredBooks(sql);
        Account account = books.account(project);
        return new EconomyApi.Project(
                project,
                lead(project).orElseThrow(),
                account.available(),
                account.held(),
                seats(project).stream()
                        .map(seat -> new EconomyApi.Spender(
                                seat.member(), seat.cap(), books.drawn(new Totals.Place(project, seat.member()))))
                        .toList());
    }

    List<EconomyApi.Project> visibleTo(Certificate caller) {
        Query names = caller.role() == Role.ADMIN
                ? sql.select("SELECT name FROM projects ORDER BY name")
                : sql.select(
                        "SELECT project FROM seats WHERE member = ? ORDER BY project",
                        caller.name().text());
        return names.mapTo(String.class).map(Name::new).list().stream()
                .map(this::describe)
                .toList();
    }
}
