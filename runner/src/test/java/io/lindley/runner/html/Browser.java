package io.lindley.runner.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, from the PATH. Without it the tests are skipped, or fail under -Dlindley.browser=required. */
final class Browser implements BeforeEachCallback, AfterAllCallback {
    /** Selenium warns that it has no DevTools bindings for this version, which these tests do not use. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private static final String COLOURED_PIXELS = """
            const canvas = arguments[0].querySelector('canvas');
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
            copy.drawImage(canvas, 0, 0);
            const pixels = copy.getImageData(0, 0, canvas.width, canvas.height).data;
            let count = 0;
            for (let i = 0; i < pixels.length; i += 4) {
              const [red, green, blue, alpha] = pixels.subarray(i, i + 4);
              if (alpha > 128 && Math.max(red, green, blue) - Math.min(red, green, blue) > 90) count++;
            }
            return count;
            """;

    /** Keeps with each canvas the words that are drawn on it. */
    private static final String RECORD_TEXT = """
            const fillText = CanvasRenderingContext2D.prototype.fillText;
            CanvasRenderingContext2D.prototype.fillText = function (words, ...rest) {
              (this.canvas.words ??= []).push(String(words));
              fillText.call(this, words, ...rest);
            };
            """;

    /** The runs of letters and digits that are laid out on more than one line. */
    private static final String BROKEN_WORDS = """
            const broken = [];
            const nodes = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT);
            while (nodes.nextNode()) {
              for (const word of nodes.currentNode.data.matchAll(/[A-Za-z0-9]+/g)) {
                const range = new Range();
                range.setStart(nodes.currentNode, word.index);
                range.setEnd(nodes.currentNode, word.index + word[0].length);
                if (new Set([...range.getClientRects()].map((box) => box.top)).size > 1) broken.push(word[0]);
              }
            }
            return broken;
            """;

    private ChromeDriver driver;

    /** Started before the first test rather than before all, so that each test is counted as skipped. */
    @Override
    public void beforeEach(ExtensionContext context) {
        driver = driver == null ? start() : driver;
    }

    private static ChromeDriver start() {
        // Where both browsers are installed, as on GitHub's runners, the driver is Chrome's.
        Optional<Path> browser = onPath("google-chrome", "chromium", "chromium-browser");
        Optional<Path> driver = onPath("chromedriver");
        if (browser.isEmpty() || driver.isEmpty()) {
            String reason = "chromium and chromedriver are not both on the PATH";
            assertThat(System.getProperty("lindley.browser")).as(reason).isNotEqualTo("required");
            System.err.println("Skipping the browser tests of HTML reports: " + reason);
            abort(reason);
        }
        SELENIUM.setLevel(Level.SEVERE);
        var options = new ChromeOptions()
                .setBinary(browser.orElseThrow().toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
        var service = new ChromeDriverService.Builder()
                .usingDriverExecutable(driver.orElseThrow().toFile())
                .build();
        var started = new ChromeDriver(service, options);
        started.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", RECORD_TEXT));
        return started;
    }

    private static Optional<Path> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    void open(Path page, int width, String colourScheme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
        driver.get(page.toUri().toString());
    }

    /** Checks what every report promises: curves on each plot, no broken word, sideways scrolling, message or request. */
    void assertSound() {
        assertThat(all("figure"))
                .isNotEmpty()
                .allSatisfy(figure ->
                        assertThat(colouredPixels(figure)).as(figure.getText()).isGreaterThan(10));
        assertThat(script("return document.documentElement.scrollWidth - document.documentElement.clientWidth"))
                .isEqualTo(0L);
        assertThat(script(BROKEN_WORDS)).isEqualTo(List.of());
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        List<String> requests = driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(entry -> entry.getMessage())
                .filter(message -> message.contains("\"Network.requestWillBeSent\""))
                .toList();
        assertThat(requests).isNotEmpty().noneMatch(request -> request.matches("(?s).*\"url\":\"(http|ws|ftp).*"));
    }

    /** Axes, grid and labels are grey, so colour comes only from curves and marks. */
    long colouredPixels(WebElement figure) {
        return (Long) script(COLOURED_PIXELS, figure);
    }

    /** The labels of the figure's axes and marks. */
    List<String> drawnText(WebElement figure) {
        return ((List<?>) script("return arguments[0].querySelector('canvas').words", figure))
                .stream().map(String::valueOf).toList();
    }

    /** Clicks a button, and waits for the file that it saves. */
    Path download(WebElement button, Path file) throws InterruptedException {
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior",
                Map.of("behavior", "allow", "downloadPath", file.getParent().toString()));
        button.click();
        while (file.toFile().length() == 0) {
            Thread.sleep(20);
        }
        return file;
    }

    /** The text that appears when the pointer rests on the middle of the first plot. */
    String hover() {
        new Actions(driver).moveToElement(all(".u-over").get(0)).perform();
        return all(".tip").get(0).getText();
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    List<String> texts(String selector) {
        return all(selector).stream()
                .map(element -> element.getDomProperty("textContent"))
                .toList();
    }

    Object script(String source, Object... arguments) {
        return driver.executeScript(source, arguments);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (driver != null) {
            driver.quit();
            driver = null;
        }
    }
}
