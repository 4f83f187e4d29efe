package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import tycoon.cli.Context;
import tycoon.cli.Program;
import tycoon.cli.Terminal;

class HelpTest {
    private static final Context CONTEXT = Context.system();

    static Stream<CommandLine> commands() {
        Program program = new Program(Main.catalogue(), CONTEXT);
        return Main.catalogue().stream()
                .filter(command -> !command.group().isEmpty())
                .map(program::model)
                .flatMap(model -> Stream.concat(Stream.of(model), model.getSubcommands().values().stream()));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandsHelpFitsATerminalAndHasAnExampleOfIt(CommandLine command) {
        String help = command.getUsageMessage(CommandLine.Help.Ansi.OFF);

        assertThat(help.substring(help.indexOf("Example:")))
                .contains(command.getCommandSpec().qualifiedName());
        assertThat(help.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(Terminal.WIDTH));
    }
}
