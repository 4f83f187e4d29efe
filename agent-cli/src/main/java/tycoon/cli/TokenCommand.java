package tycoon.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.Jobs;
import tycoon.agent.Purse;
import tycoon.market.Credits;
import tycoon.protocol.bank.Entry;
import tycoon.security.Digest;

@Command(
        description = "A token sets credits aside for a batch job. It works once, needs no bank account to spend, and"
                + " gives its credits back if it expires unused.",
        subcommands = {TokenCommand.Create.class, TokenCommand.Key.class, TokenCommand.Cancel.class},
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon token create 20 > gift.token", "  tycoon submit --token gift.token -- ./simulate"})
final class TokenCommand {
    @Command(
            name = "create",
            header = {"Set credits aside in a token, and print it.", ""},
            description = "Without --for it is a gift that whoever has it can spend, so keep it as you would cash.",
            footerHeading = Help.EXAMPLE,
            footer = {"  tycoon token create 20 --expires 2d > gift.token", "  tycoon token create 5 --for me"})
    static final class Create implements Runnable {
        private final Context context;

        @Parameters(paramLabel = "CREDITS", converter = Converters.Amount.class, description = "How many credits.")
        private Credits amount;

        @Option(
                names = "--for",
                paramLabel = "KEY",
                description = "Bind it to a key: what its owner's 'tycoon token key' prints, or me.")
        private Optional<String> spender = Optional.empty();

        @Option(
                names = "--expires",
                paramLabel = "DURATION",
                description = "When its credits come back if it is unused (default: 7d).")
        private Duration lifetime = Duration.ofDays(7);

        @Mixin
        private BrokerOption broker;

        @Mixin
        private ProjectOption project;

        Create(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            if (lifetime.toSeconds() < 1 || lifetime.toDays() > 365) {
                throw new BadUsage("--expires is from 1 second to 365 days");
            }
            Jobs jobs = broker.jobs();
            Optional<Digest> key = spender.map(text -> text.equals("me") ? jobs.key() : fingerprint(text));
            jobs.createToken(new Purse.Budget(amount, project.name()), key, lifetime, token -> {
                Entry hold = token.receipt().unverified();
                context.terminal().result(token.encode());
                context.terminal()
                        .notice((key.isPresent() ? "Only that key" : "Whoever has this token") + " can spend "
                                + Figures.amount(amount)
                                + hold.expires()
                                        .map(time -> " until " + Figures.time(time) + " UTC")
                                        .orElse("") + ".");
                context.terminal().notice("'tycoon token cancel " + hold.number() + "' takes it back.");
            });
        }

        private static Digest fingerprint(String text) {
            try {
                return new Digest(text.strip().toLowerCase(Locale.ROOT));
            } catch (IllegalArgumentException e) {
                throw new BadUsage("--for takes me, or the fingerprint that 'tycoon token key' prints for the spender");
            }
        }
    }

    @Command(
            name = "key",
            header = {"Print the fingerprint that a token for you is bound to.", ""},
            description = "It is no secret. If you have not joined a market, a key is made for you in TYCOON_HOME.",
            footerHeading = Help.EXAMPLE,
            footer = "  tycoon token key    # send this to whoever runs 'token create --for'")
    static final class Key implements Runnable {
        private final Context context;

        Key(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            context.terminal()
                    .result(new BrokerOption(context).jobsOfAnyone().key().toString());
        }
    }

    @Command(
            name = "cancel",
            header = {"Take back the credits of an unused token of yours.", ""},
            footerHeading = Help.EXAMPLE,
            footer = {"  tycoon token cancel gift.token", "  tycoon token cancel 42"})
    static final class Cancel implements Runnable {
        private final Context context;

        @Parameters(
                paramLabel = "TOKEN",
                description = "The token, its file, or the number of its hold in 'tycoon history'.")
        private String token;

        Cancel(Context context) {
            this.context = context;
        }

        @Override
        public void run() {
            Jobs jobs = new BrokerOption(context).jobs();
            Entry hold = token.matches("[1-9][0-9]{0,17}")
                    ? jobs.cancelToken(Long.parseLong(token))
                    : jobs.cancelToken(
                            TokenOptions.read(context, token, "TOKEN").receipt());
            context.terminal()
                    .result("The token of hold " + hold.number() + " is cancelled, which gives back "
                            + Figures.amount(hold.amount()) + ".");
        }
    }
}
