package tycoon.protocol;

/** A service by name and place. */
public record Peer(Name name, Endpoint endpoint) {
    @Override
    public String toString() {
        return (name.equals(Name.BANK) ? "the bank" : name) + " at " + endpoint.authority();
    }
}
