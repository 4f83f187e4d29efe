package tycoon.virt;

import java.util.Optional;

/**
 * The result of checking one thing that a host needs.
 *
 * @param subject what was checked, in a word or two
 * @param detail what was found
 * @param remedy how to mend it; empty when all is well
 */
public record Finding(String subject, String detail, Optional<String> remedy) {}
