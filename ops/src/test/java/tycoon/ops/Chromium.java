package tycoon.ops;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium that can reach nothing but loopback. Elements are named by CSS selectors. */
final class Chromium implements AutoCloseable {
    final ChromeDriver driver;

    Chromium() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        resize(1280);
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(":", -1))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not installed; 'ops/packages test' installs it"));
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Waits until it is shown. */
    WebElement find(String selector) {
        return await(selector)
                .ignoreExceptions()
                .until(() -> driver.findElement(By.cssSelector(selector)), WebElement::isDisplayed);
    }

    /** Waits until it shows some phrases, and returns all its text. */
    String sees(String selector, String... phrases) {
        return await(selector)
                .ignoreExceptions()
                .until(
                        () -> driver.findElement(By.cssSelector(selector)).getText(),
                        text -> Stream.of(phrases).allMatch(text::contains));
    }

    void press(String selector) {
        find(selector).sendKeys(Keys.ENTER);
    }

    void type(String selector, CharSequence... keys) {
        find(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"));
        find(selector).sendKeys(keys);
    }

    /** What scripts threw, and what the page's policy blocked. A refusal by the server is neither. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("/api/"))
                .toList();
    }

    /** Checks that the page fits a desktop and a phone, and leaves a picture of each in {@code target/screenshots}. */
    void review(String name) throws IOException {
        Path pictures = Files.createDirectories(User.LAUNCHER.resolveSibling("ops/target/screenshots"));
        for (int width : new int[] {360, 1280}) {
            resize(width);
            await(name + " to fit " + width)
                    .until(() -> Boolean.TRUE.equals(
                            driver.executeScript("return document.documentElement.scrollWidth <= innerWidth")));
            Files.write(pictures.resolve(name + "-" + width + ".png"), driver.getScreenshotAs(OutputType.BYTES));
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
