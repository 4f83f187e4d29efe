package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeTest {
    @Test
    void theProfileIsInTheHomeDirectoryUnlessAnotherIsNamed() {
        assertThat(Home.profile(Map.of("HOME", "/home/a"))).hasToString("/home/a/.tycoon");
        assertThat(Home.profile(Map.of("HOME", "/home/a", "TYCOON_HOME", ""))).hasToString("/home/a/.tycoon");
        assertThat(Home.profile(Map.of("HOME", "/home/a", "TYCOON_HOME", "~/b")))
                .hasToString("/home/a/b");
        assertThat(Home.profile(Map.of("TYCOON_HOME", "relative"))).isAbsolute();
    }

    @Test
    void aProfileMadeUnderSudoBelongsToWhoeverRanSudo(@TempDir Path directory) throws IOException {
        String self = System.getProperty("user.name");
        Path profile = Home.createProfile(Map.of("SUDO_USER", "nobody", "TYCOON_HOME", directory + "/profile"));
        assertThat(Files.getOwner(profile).getName()).isEqualTo(self.equals("root") ? "nobody" : self);
    }
}
