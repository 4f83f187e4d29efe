package tycoon.market;

/** When a host charges for use. */
public enum Charging {
    /** Always. */
    USAGE,
    /** Only while tenants compete, so that one who is alone pays nothing. */
    CONTENDED
}
