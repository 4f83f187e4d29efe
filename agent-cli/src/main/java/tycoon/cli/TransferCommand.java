package tycoon.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description =
                "Moves credits from your available balance to someone else's. If it is cut short, typing it again does not pay twice.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon transfer speech-lab 25 --memo 'for the deadline'")
final class TransferCommand implements Callable<Integer> {

    @Mixin
    private PaymentArguments arguments;

    @Mixin
    private ProjectOption project;

    @Override
    public Integer call() {
        return project.agent().transfer(arguments.payment(), entry -> arguments.report("Transferred", entry));
    }
}
