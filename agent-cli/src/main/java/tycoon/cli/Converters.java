package tycoon.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.TreeSet;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import tycoon.agent.HostSet;
import tycoon.agent.VmName;
import tycoon.cli.jobfile.Typed;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.market.queue.Ordering;
import tycoon.protocol.Durations;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.Sizes;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Policy;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.host.VmKind;

/** Reads arguments into typed values. A value that is refused is bad usage, in the words of the type itself. */
public final class Converters {
    private Converters() {}

    /** Reads one type, and refuses with {@code IllegalArgumentException}. Name a subclass as a {@code converter}. */
    public abstract static class Reading<T> implements ITypeConverter<T> {
        protected abstract T read(String text);

        @Override
        public final T convert(String text) {
            try {
                return read(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    /** A size such as {@code 2GiB}, in bytes. */
    public static final class Size extends Reading<Long> {
        @Override
        protected Long read(String text) {
            return Sizes.parse(text);
        }
    }

    /** Credits that one request may move: above zero, and not absurd. */
    public static final class Amount extends Reading<Credits> {
        @Override
        protected Credits read(String text) {
            return Credits.parse(text).requirePayable();
        }
    }

    /** A duration that a bid may have. */
    public static final class Interval extends Reading<Duration> {
        @Override
        protected Duration read(String text) {
            return Bid.requireInterval(Durations.parse(text));
        }
    }

    /** A time that a job's budget may be spread over. */
    public static final class Deadline extends Reading<Duration> {
        @Override
        protected Duration read(String text) {
            return BrokerApi.requireDeadline(Durations.parse(text));
        }
    }

    /** A rate that may be spent. */
    static final class Spending extends Converters.Reading<Rate> {
        @Override
        protected Rate read(String text) {
            Rate rate = Rate.parse(text);
            if (rate.isZero() || rate.perSecond().compareTo(Credits.MAX_AMOUNT.toDecimal()) > 0) {
                throw new IllegalArgumentException(
                        "a rate must be above 0 and at most " + Credits.MAX_AMOUNT + " credits a second, not " + text);
            }
            return rate;
        }
    }

    /** A note for the ledger. */
    public static final class Memo extends Reading<String> {
        @Override
        protected String read(String text) {
            return Limits.requireMemo(text);
        }
    }

    /** Makes the types that need no {@code converter} known to a command and its subcommands. */
    static void register(CommandLine command, Context context) {
        register(command, Credits.class, Credits::parse);
        register(command, Duration.class, Durations::parse);
        register(command, Name.class, Name::new);
        register(command, JobId.class, JobId::parse);
        register(command, HostSet.class, HostSet::parse);
        register(command, VmName.class, VmName::parse);
        register(command, Resource.class, text -> Typed.oneOf(Resource.values(), text));
        register(command, Policy.Loop.class, text -> Typed.oneOf(Policy.Loop.values(), text));
        register(command, EconomyApi.Dimension.class, text -> Typed.oneOf(EconomyApi.Dimension.values(), text));
        register(command, Ordering.class, text -> Typed.oneOf(Ordering.values(), text));
        register(command, VmKind.class, VmKind::parse);
        register(command, Role.class, text -> Typed.oneOf(new TreeSet<>(Operation.ANYONE).toArray(Role[]::new), text));
        register(command, Path.class, text -> Home.expand(text, context.environment()));
    }

    private static <T> void register(CommandLine command, Class<T> type, Function<String, T> reader) {
        command.registerConverter(type, new Reading<T>() {
            @Override
            protected T read(String text) {
                return reader.apply(text);
            }
        });
    }
}
