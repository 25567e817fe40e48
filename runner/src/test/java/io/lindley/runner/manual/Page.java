package io.lindley.runner.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the manual, named by its path from the root of the checkout. */
record Page(Path path, String text) {
    static final Path ROOT = Path.of("..");

    private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    /** A fenced block, whose code starts at this index of the page's text. */
    record Block(String language, String code, int start) {}

    static List<Page> all() throws IOException {
        List<Page> pages = new ArrayList<>(List.of(read(Path.of("README.md")), read(Path.of("results", "README.md"))));
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            for (Path file : files.filter(Page::isPage).sorted().toList()) {
                pages.add(read(ROOT.relativize(file)));
            }
        }
        return pages;
    }

    static boolean isPage(Path file) {
        return file.toString().endsWith(".md");
    }

    static Page read(Path path) throws IOException {
        return new Page(path, Files.readString(ROOT.resolve(path)).replace("\r\n", "\n"));
    }

    List<Block> blocks() {
        return FENCE.matcher(text)
                .results()
                .map(fence -> new Block(fence.group(1), fence.group(2), fence.start(2)))
                .toList();
    }

    List<Block> blocks(String language) {
        return blocks().stream()
                .filter(block -> block.language().equals(language))
                .toList();
    }

    /** The text outside the blocks. */
    String prose() {
        return FENCE.matcher(text).replaceAll("");
    }

    /** The targets of the links and images within the project. */
    List<String> links() {
        return LINK.matcher(prose()).results().map(link -> link.group(1)).toList();
    }

    /** The headings, as GitHub spells them in a link. */
    List<String> anchors() {
        return HEADING.matcher(prose())
                .results()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
                .toList();
    }

    /** As {@code wc -w} counts them. */
    long words() {
        return Pattern.compile("\\S+").matcher(text).results().count();
    }

    /** The page's text, with other code in some of its blocks. */
    String with(Map<Block, String> replacements) {
        StringBuilder changed = new StringBuilder();
        int copied = 0;
        for (Block block : blocks()) {
            changed.append(text, copied, block.start()).append(replacements.getOrDefault(block, block.code()));
            copied = block.start() + block.code().length();
        }
        return changed.append(text, copied, text.length()).toString();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
