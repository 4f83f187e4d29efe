package tycoon.protocol;

/** The body of a request or an answer that has nothing to say. */
public record Empty() {}
