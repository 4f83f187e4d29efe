package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import tycoon.protocol.client.Transport;

/** What one command line did. */
record Run(int status, String out, String err) {
    /** Runs a command line. If there is something typed, a person is at the terminal. */
    static Run of(
            List<Subcommand> catalogue,
            Map<String, String> environment,
            Transport transport,
            String typed,
            String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(new ByteArrayInputStream(typed.getBytes(UTF_8)), out, err, !typed.isEmpty());
        Context context = new Context(terminal, environment, transport, Clock.systemUTC(), new SecureRandom());
        int status = new Program(catalogue, context).run(args);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
