package tycoon.agent;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;

/** Copies bytes both ways between ssh and a tunnel. A broken connection just ends, since ssh itself reports that. */
final class Relay {
    private static final int BUFFER_BYTES = 64 * 1024;

    private Relay() {}

    /** Relays for the first client to connect. */
    static void serveOnce(ServerSocket door, Socket tunnel) {
        untilBroken(() -> {
            try (Socket ssh = door.accept()) {
                door.close();
                ssh.setTcpNoDelay(true);
                Thread upstream = join(tunnel, ssh.getInputStream(), ssh.getOutputStream());
                // Closing with input unread would reset the connection, and ssh could lose the last of its output.
                ssh.shutdownOutput();
                upstream.join();
            }
        });
    }

    /** Returns when the tunnel has no more to say, with the thread that feeds it, which ends when ssh does. */
    static Thread join(Socket tunnel, InputStream fromSsh, OutputStream toSsh) {
        Thread upstream = Parallel.daemon(() -> {
            untilBroken(() -> {
                copy(fromSsh, tunnel.getOutputStream());
                tunnel.shutdownOutput();
            });
            untilBroken(() -> copy(fromSsh, OutputStream.nullOutputStream()));
        });
        upstream.start();
        untilBroken(() -> copy(tunnel.getInputStream(), toSsh));
        return upstream;
    }

    private static void copy(InputStream from, OutputStream to) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int length = from.read(buffer); length >= 0; length = from.read(buffer)) {
            to.write(buffer, 0, length);
            to.flush();
        }
    }

    private interface Copying {
        void run() throws IOException, InterruptedException;
    }

    @SuppressWarnings("EmptyCatch")
    private static void untilBroken(Copying copying) {
        try {
            copying.run();
        } catch (IOException e) {
            // One end has gone, which is how every session ends.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static void serveOnceAndClose(ServerSocket door, Socket tunnel) {
        serveOnce(door, tunnel);
        untilBroken(tunnel::close);
    }
}
