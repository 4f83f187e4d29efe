package tycoon.protocol.sls;

/** The order in which hosts are listed. */
public enum HostOrder {
    NAME,
    /** The greatest {@link Advertisement#value} first, and equals by name. */
    VALUE
}
