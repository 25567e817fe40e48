package io.lindley.runner.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.lindley.runner.cli.Commands;
import io.lindley.runner.cli.Outcome;
import io.lindley.runner.manual.Page.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the README and the docs to the product. A block's language says what is done with it:
 *
 * <ul>
 *   <li>{@code console} is run, and the output that it shows is compared. A command must succeed, unless {@code echo $?}
 *       follows it.
 *   <li>{@code sh} is only parsed, by the shell and by lindley. It is for what a test cannot run, such as installing.
 *   <li>{@code java} is compiled and run, and a {@code text} block that comes next is what it prints.
 *   <li>{@code toml} and {@code gnuplot} must quote a file in {@code examples}. {@code java} may, and is then run from
 *       that file by a {@code console} block.
 * </ul>
 *
 * With {@code -Dlindley.manual=rewrite}, output that differs is written into the pages.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
    private static final int MOST_WORDS = 16_000;
    private static final boolean REWRITE = "rewrite".equals(System.getProperty("lindley.manual"));
    private static final String SHOW_STATUS = "echo $?";
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");

    /** Holds what the archive does, so that the pages work there too. */
    @TempDir
    static Path copy;

    private static Terminal terminal;

    @BeforeAll
    static void open() throws IOException {
        for (String name : List.of("LICENSE", "README.md", "docs", "examples", "results")) {
            try (Stream<Path> files = Files.walk(Page.ROOT.resolve(name))) {
                for (Path file : files.toList()) {
                    Files.copy(file, copy.resolve(Page.ROOT.relativize(file)));
                }
            }
        }
        terminal = new Terminal(copy);
    }

    @AfterAll
    static void close() {
        terminal.close();
    }

    static List<Page> pages() throws IOException {
        return Page.all();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsAndJavaPrintWhatIsShown(Page page, @TempDir Path scratch) throws Exception {
        Map<Block, String> real = new HashMap<>(outputOfJava(page, scratch));
        for (Block console : page.blocks("console")) {
            real.put(console, transcript(Step.of(console)));
        }
        if (REWRITE) {
            Files.writeString(Page.ROOT.resolve(page.path()), page.with(real));
        } else {
            real.forEach((block, code) -> assertThat(block.code())
                    .as("%s; -Dlindley.manual=rewrite renews it", page)
                    .isEqualTo(code));
        }
    }

    private static String transcript(List<Step> steps) throws IOException, InterruptedException {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Outcome outcome = terminal.run(step.command());
            int status = 0;
            text.append(step.showing(outcome).text());
            if (i + 1 < steps.size() && steps.get(i + 1).command().equals(SHOW_STATUS)) {
                Step echo = steps.get(++i);
                status = Integer.parseInt(echo.shown().get(0));
                text.append(echo.text());
            }
            assertThat(outcome.status())
                    .as("%s%n%s", step.command(), outcome.err())
                    .isEqualTo(status);
        }
        return text.toString();
    }

    private static Map<Block, String> outputOfJava(Page page, Path scratch)
            throws IOException, ReflectiveOperationException {
        List<Block> java = new ArrayList<>();
        for (Block block : page.blocks("java")) {
            if (!quotesAnExample(block)) {
                java.add(block);
            }
        }
        Map<Block, String> output = new HashMap<>();
        if (!java.isEmpty()) {
            List<String> printed =
                    JavaExamples.run(java.stream().map(Block::code).toList(), scratch);
            List<Block> blocks = page.blocks();
            for (Block text : page.blocks("text")) {
                int before = blocks.indexOf(text) - 1;
                if (before >= 0 && java.contains(blocks.get(before))) {
                    output.put(text, printed.get(java.indexOf(blocks.get(before))));
                }
            }
        }
        return output;
    }

    private static boolean quotesAnExample(Block block) throws IOException {
        try (Stream<Path> files = Files.walk(Page.ROOT.resolve("examples"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (unindented(Files.readString(file)).contains(unindented(block.code()))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static String unindented(String code) {
        return code.replaceAll("\\s+", " ");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsThatCannotRunHereAreParsed(Page page) throws Exception {
        for (Block script : page.blocks("sh")) {
            assertThat(terminal.parse(script.code()).err()).as(script.code()).isEmpty();
            for (String command : script.code().replace("\\\n", "").lines().toList()) {
                terminal.lindleyWords(command)
                        .ifPresent(words -> assertThatCode(() -> Commands.find(words.get(0))
                                        .orElseThrow()
                                        .parser()
                                        .parseArgs(words.stream().skip(1).toArray(String[]::new)))
                                .as("%s: %s", page, command)
                                .doesNotThrowAnyException());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void noCodeEscapesTheChecks(Page page) throws IOException {
        assertThat(page.prose().lines().filter(line -> line.startsWith("    ")))
                .as("indented code in %s", page)
                .isEmpty();
        for (Block block : page.blocks()) {
            switch (block.language()) {
                case "toml", "gnuplot" ->
                    assertThat(quotesAnExample(block)).as(block.code()).isTrue();
                case "text" -> assertThat(block.code()).doesNotContain("lindley ");
                default -> assertThat(block.language()).as(block.code()).isIn("console", "sh", "java", "xml");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Page page) throws IOException {
        for (String link : page.links()) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page.path() : page.path().resolveSibling(parts[0]);
            assertThat(copy.resolve(target)).as("%s in %s", link, page).exists();
            if (parts.length > 1) {
                assertThat(Page.read(target).anchors())
                        .as("%s in %s", link, page)
                        .contains(parts[1]);
            }
        }
    }

    @Test
    void theReadmeLinksEveryPage() throws IOException {
        List<String> links = Page.read(Path.of("README.md")).links();
        assertThat(pages())
                .filteredOn(page -> page.path().startsWith("docs"))
                .isNotEmpty()
                .allSatisfy(page -> assertThat(links).contains(page.toString()));
    }

    @Test
    void theFlagsInTheManualAreThoseOfTheCommands() throws IOException {
        Set<String> real = new TreeSet<>();
        Commands.ALL.forEach(command -> command.parser().getCommandSpec().options().stream()
                .filter(option -> !option.hidden())
                .forEach(option -> real.add(option.longestName())));
        Set<String> anywhere = new TreeSet<>();
        Set<String> inProse = new TreeSet<>();
        for (Page page : pages()) {
            FLAG.matcher(page.text()).results().forEach(flag -> anywhere.add(flag.group()));
            FLAG.matcher(page.prose()).results().forEach(flag -> inProse.add(flag.group()));
        }
        inProse.removeAll(real);
        inProse.removeAll(Set.of("--version", "--add-modules"));
        real.removeAll(anywhere);
        assertThat(inProse).as("flags that no command has").isEmpty();
        assertThat(real).as("flags that the manual does not name").isEmpty();
    }

    @Test
    void theManualIsShort() throws IOException {
        assertThat(pages().stream().mapToLong(Page::words).sum()).isLessThan(MOST_WORDS);
    }
}
