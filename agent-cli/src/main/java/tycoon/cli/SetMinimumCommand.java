package tycoon.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;

@Command(
        description =
                "States the least memory that an account needs. If its bid is not entitled to that much, the refusal says what bid would be."
                        + " From then on you cannot lower the bid below it, and 'tycoon status' warns if others' bids push you under.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon set-minimum host0 4G", "  tycoon set-minimum host0 0B"})
final class SetMinimumCommand extends AccountCommand {
    @Parameters(
            index = "1",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Such as 512M or 2GiB; 0B for no minimum.")
    private long bytes;

    SetMinimumCommand(Context context) {
        super(context);
    }

    @Override
    List<HostResult<AccountStatus>> change(Context context, HostSet where, Name account) {
        return context.agent().setMinimum(where, account, bytes);
    }

    @Override
    String describe(AccountStatus status) {
        return AccountText.memory(status);
    }
}
