package tycoon.virt;

/**
 * A process that was killed for its memory.
 *
 * @param pid its number as the VM saw it
 * @param command its name, which the tenant chose and which may hold anything
 */
public record KilledProcess(long pid, String command, long memoryBytes) {}
