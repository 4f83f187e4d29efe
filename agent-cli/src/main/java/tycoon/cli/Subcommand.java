package tycoon.cli;

import java.util.List;

/**
 * One entry of the catalogue, which is all that is known of a command until it is invoked.
 *
 * @param group the heading that the overview lists it under; empty to leave it out
 * @param summary one line, short enough to follow the name in the overview
 * @param type a picocli command. It, its mixins and its own subcommands each have a constructor that takes a {@link
 *     Context} or nothing, and are given {@code --help}
 */
public record Subcommand(String group, String name, String summary, Class<?> type, List<String> aliases) {
    public static Subcommand of(String group, String name, String summary, Class<?> type, String... aliases) {
        return new Subcommand(group, name, summary, type, List.of(aliases));
    }

    /** A command for other programs to run. */
    public static Subcommand hidden(String name, String summary, Class<?> type) {
        return of("", name, summary, type);
    }

    boolean isListed() {
        return !group.isEmpty();
    }

    boolean answersTo(String word) {
        return name.equals(word) || aliases.contains(word);
    }
}
