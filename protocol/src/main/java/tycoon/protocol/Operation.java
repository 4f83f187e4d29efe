package tycoon.protocol;

import java.util.Set;

/**
 * One thing that a service can be asked.
 *
 * @param path the route, to which a signed request is posted
 * @param callers the roles that may ask; none for the one request that comes before a certificate
 */
public record Operation<Q, A>(String path, Class<Q> request, Class<A> answer, Set<Role> callers) {
    /** Every member. */
    public static final Set<Role> ANYONE = Set.of(Role.ADMIN, Role.USER, Role.HOST, Role.BROKER, Role.SLS);

    /** Those who are not services. */
    public static final Set<Role> PEOPLE = Set.of(Role.ADMIN, Role.USER);

    /** Those who may hold accounts on hosts. */
    public static final Set<Role> TENANTS = Set.of(Role.ADMIN, Role.USER, Role.BROKER);
}
