package tycoon.protocol.bank;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;

/** The bank's operations for policy, projects and usage, and their messages. */
public final class EconomyApi {
    public static final Operation<Empty, Economy> ECONOMY =
            new Operation<>("/v1/policy/get", Empty.class, Economy.class, Operation.ANYONE);
    public static final Operation<Policy, Economy> SET_POLICY =
            new Operation<>("/v1/policy/set", Policy.class, Economy.class, Set.of(Role.ADMIN));
    public static final Operation<Ownership, Empty> SET_OWNER =
            new Operation<>("/v1/owners/set", Ownership.class, Empty.class, Set.of(Role.ADMIN));
    public static final Operation<Leadership, Project> SET_PROJECT =
            new Operation<>("/v1/projects/set", Leadership.class, Project.class, Set.of(Role.ADMIN));
    public static final Operation<Seat, Project> ADD_MEMBER =
            new Operation<>("/v1/projects/add-member", Seat.class, Project.class, Operation.PEOPLE);
    public static final Operation<Departure, Project> REMOVE_MEMBER =
            new Operation<>("/v1/projects/remove-member", Departure.class, Project.class, Operation.PEOPLE);
    public static final Operation<Empty, Projects> PROJECTS =
            new Operation<>("/v1/projects/list", Empty.class, Projects.class, Operation.PEOPLE);
    public static final Operation<UsageQuery, UsageReport> USAGE =
            new Operation<>("/v1/usage", UsageQuery.class, UsageReport.class, Set.of(Role.ADMIN));

    private EconomyApi() {}

    /**
     * The policy in force.
     *
     * @param next when the running period ends
     * @param supply all the credits that exist, the treasury's among them
     */
    public record Economy(Policy policy, Optional<Instant> next, Credits supply, Credits treasury) {}

    /** Whose some hosts' earnings are in a closed loop: a user's or a project's. */
    public record Ownership(List<Name> hosts, Name owner) {
        public Ownership {
            Limits.requireCount(hosts.size(), Limits.MAX_ITEMS, "hosts");
        }
    }

    /** Makes a project, or gives one another lead. */
    public record Leadership(Name project, Name lead) {
        public Leadership {
            project.requireUnreserved();
        }
    }

    /**
     * Adds a member to a project, or changes their cap.
     *
     * @param cap the most that they may have spent and held in all; absent for no limit
     */
    public record Seat(Name project, Name member, Optional<Credits> cap) {
        public Seat {
            if (cap.filter(Credits.ZERO::exceeds).isPresent()) {
                throw new IllegalArgumentException("a cap cannot be negative");
            }
        }
    }

    /** Takes a member out of a project. What they hold stays held, and comes back to the project. */
    public record Departure(Name project, Name member) {}

    /** A shared account. */
    public record Project(Name name, Name lead, Credits available, Credits held, List<Spender> members) {}

    /**
     * A member of a project.
     *
     * @param drawn what they have spent and hold of its credits
     */
    public record Spender(Name name, Optional<Credits> cap, Credits drawn) {}

    /** The projects that the caller is a member of; for an admin, all. */
    public record Projects(List<Project> projects) {}

    /** What a report of usage can be divided by. Days, weeks from Monday, and months are those of UTC. */
    public enum Dimension {
        USER,
        PROJECT,
        HOST,
        DAY,
        WEEK,
        MONTH;

        public boolean isPeriod() {
            return this == DAY || this == WEEK || this == MONTH;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Asks for usage over whole days, from the day of {@code from} to that of {@code to}. */
    public record UsageQuery(List<Dimension> by, Optional<Instant> from, Optional<Instant> to) {
        public UsageQuery {
            if (Set.copyOf(by).size() < by.size()
                    || by.stream().filter(Dimension::isPeriod).count() > 1) {
                throw new IllegalArgumentException(
                        "divide by each thing once, and by one of day, week and month at most");
            } else if (from.isPresent() && to.isPresent() && from.get().isAfter(to.get())) {
                throw new IllegalArgumentException("the first day is after the last");
            }
        }
    }

    /**
     * What hosts charged and what was used of them.
     *
     * @param project absent too for people's own credits
     * @param period its first day, as 2030-01-31
     */
    public record UsageRow(
            Optional<Name> user,
            Optional<Name> project,
            Optional<Name> host,
            Optional<String> period,
            Credits credits,
            Consumption used) {}

    /** Rows, in order of period, project, user and host. */
    public record UsageReport(List<UsageRow> rows) {}
}
