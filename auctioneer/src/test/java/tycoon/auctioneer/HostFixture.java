package tycoon.auctioneer;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a host of its own. */
abstract class HostFixture {
    @TempDir
    Path directory;

    TestHost host;

    @BeforeEach
    void startHost() {
        host = new TestHost(directory, TestHost.DEFAULTS);
    }

    void restartWith(Settings settings) {
        host.close();
        host = new TestHost(directory, settings);
    }

    @AfterEach
    void stopHost() {
        host.close();
    }
}
