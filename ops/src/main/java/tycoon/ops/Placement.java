package tycoon.ops;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.Optional;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.service.Listen;

/**
 * Works out where a service listens from what the operator typed. It leaves loopback only when told to.
 *
 * @param bank empty for the bank itself, and for a service that has not joined
 */
record Placement(String address, Optional<String> advertised, Optional<Endpoint> bank) {
    private static final String AUTO = "auto";

    Listen listen(int port) {
        if (address.equalsIgnoreCase(AUTO)) {
            Endpoint towards = bank.orElseThrow(() -> new IllegalArgumentException(
                    "--listen auto is for a service that has an invite or has joined a bank: give an address"));
            return new Listen(facing(towards), port, advertised);
        }
        boolean everywhere = address.matches("[0.:]+");
        return new Listen(address, port, everywhere ? advertised.or(() -> bank.map(Placement::facing)) : advertised);
    }

    /** What to tell the operator if other machines are meant to reach the service and will not. */
    Optional<String> warning(Listen listen) {
        if (!isLoopback(listen.address()) && !isLoopback(listen.advertised().orElse(listen.address()))) {
            return Optional.empty();
        }
        String unreachable = "Warning: other machines cannot reach this service, since it ";
        if (!isLoopback(address) && advertised.isEmpty()) {
            return Optional.of(unreachable + "faces the bank on loopback. Give --listen 0.0.0.0 and --advertise NAME.");
        }
        return bank.filter(remote -> !isLoopback(remote.address()))
                .map(remote -> unreachable + (isLoopback(listen.address()) ? "listens on" : "advertises")
                        + " loopback while the bank is at " + remote.authority()
                        + ". Start it with --listen auto, or with --listen 0.0.0.0 and --advertise NAME.");
    }

    /** By its form alone: a machine's own name often resolves to loopback there, and to its real address elsewhere. */
    private static boolean isLoopback(String address) {
        return address.matches("(?i)localhost|127(\\.[0-9]+){3}|[0:]+:0*1");
    }

    /** This machine's address on its route to the bank. Connecting a datagram socket picks the route and sends nothing. */
    private static String facing(Endpoint bank) {
        try (DatagramChannel probe = DatagramChannel.open()) {
            probe.connect(new InetSocketAddress(InetAddress.getByName(bank.address()), bank.port()));
            return probe.socket().getLocalAddress().getHostAddress().replaceFirst("%.*", "");
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "cannot tell which address faces the bank at " + bank.authority() + " (" + e.getMessage() + ")",
                    "Check this machine's network, or give --listen 0.0.0.0 and --advertise NAME.");
        }
    }
}
