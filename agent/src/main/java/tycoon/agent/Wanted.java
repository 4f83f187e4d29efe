package tycoon.agent;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;
import tycoon.protocol.sls.SlsApi.HostQuery;

/**
 * The hosts that a search is for.
 *
 * @param names only these; any if there are none
 */
record Wanted(List<Name> names, HostFilter filter, HostOrder order, int limit) {
    /** More than a page is fetched in order of name, in which no host can move from one page to another. */
    boolean isByValue() {
        return order == HostOrder.VALUE && limit <= Limits.MAX_ITEMS;
    }

    /** How many hosts to take from one SLS. */
    int enough() {
        return order == HostOrder.NAME || isByValue() ? limit : Integer.MAX_VALUE;
    }

    HostQuery firstQuery() {
        return new HostQuery(
                names.isEmpty() || names.size() > Limits.MAX_ITEMS ? Optional.empty() : Optional.of(names),
                filter.equals(HostFilter.ANY) ? Optional.empty() : Optional.of(filter),
                isByValue() ? Optional.of(order) : Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Math.min(limit, Limits.MAX_ITEMS));
    }

    boolean isMetBy(Set<Name> found) {
        return !found.isEmpty() && found.containsAll(names);
    }
}
