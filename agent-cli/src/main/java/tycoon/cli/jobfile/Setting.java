package tycoon.cli.jobfile;

import java.util.Optional;
import tycoon.market.Credits;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.TaskArray;
import tycoon.protocol.host.VmKind;

/** What both a key of the YAML format and a flag of {@code submit} can set. */
enum Setting {
    NAME,
    SETUP,
    ARRAY,
    ENV,
    INPUTS,
    OUTPUTS,
    CPUS,
    MEMORY,
    IMAGE,
    KIND,
    LABELS,
    RETRIES,
    TIME_LIMIT,
    BACKUPS,
    WAIT_FOR_BOOST,
    DEADLINE,
    BUDGET,
    QUEUE,
    POOL,
    WEIGHT,
    MINIMUM,
    GUARANTEE,
    CONFIDENCE,
    PREFER;

    String key() {
        return Values.lower(name());
    }

    /** Whether each value adds to those before it, where otherwise it would replace them. */
    boolean isList() {
        return this == ENV || this == INPUTS || this == OUTPUTS || this == LABELS;
    }

    void set(JobDraft draft, String text, Place place) {
        switch (this) {
            case NAME -> draft.name(text);
            case SETUP -> draft.setup(text);
            case ARRAY -> draft.array(TaskArray.parse(text));
            case ENV -> draft.export(text);
            case INPUTS -> draft.input(text, place);
            case OUTPUTS -> draft.output(text);
            case CPUS -> draft.cpus(Values.count(text));
            case MEMORY -> draft.memory(Sizes.parse(text));
            case IMAGE -> draft.image(new Name(text));
            case KIND -> draft.kind(VmKind.parse(text));
            case LABELS -> draft.label(new Name(text));
            case RETRIES -> draft.retries(Values.count(text));
            case TIME_LIMIT -> draft.timeLimit(Optional.of(Durations.parse(text)));
            case BACKUPS -> draft.backups(Values.truth(text));
            case WAIT_FOR_BOOST -> draft.waitForBoost(Durations.parse(text));
            case DEADLINE -> draft.deadline(Durations.parse(text));
            case BUDGET -> draft.budget(Credits.parse(text));
            case QUEUE -> draft.terms().queue(new Name(text));
            case POOL -> draft.terms().pool(new Name(text));
            case WEIGHT -> draft.terms().weight(Typed.weight(text));
            case MINIMUM -> draft.terms().minimum(Values.count(text));
            case GUARANTEE -> draft.terms().promise(text);
            case CONFIDENCE -> draft.terms().confidence(Typed.part(text));
            case PREFER -> draft.terms().prefer(Typed.oneOf(Guarantee.Preference.values(), text));
        }
    }
}
