package io.lindley.runner.html;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report under construction: a title and blocks, shown in the order in which they were added, but for warnings. */
public final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String DAGRE = "/META-INF/resources/webjars/dagre/0.8.4/dist/dagre.min.js";

    /** They run in one function, and so see each other's names. */
    private static final List<String> SCRIPTS = List.of("axes.js", "curves.js", "rows.js", "controls.js", "plots.js");

    private final String title;
    private final List<Block> blocks = new ArrayList<>();
    private final List<String> sectionWarnings = new ArrayList<>();
    private final List<String> pageWarnings = new ArrayList<>();

    public Page(String title) {
        this.title = title;
    }

    public Page heading(String text) {
        folded(sectionWarnings).forEach(blocks::add);
        sectionWarnings.clear();
        return add(new Block.Heading(text));
    }

    public Page text(String text) {
        return add(new Block.Paragraph(text));
    }

    public Page code(String text) {
        return add(new Block.Code(text));
    }

    /** Says that times are in seconds, so that the axes of time can show hours and minutes. */
    void useClock() {
        blocks.stream()
                .filter(Block.Plots.class::isInstance)
                .flatMap(block -> ((Block.Plots) block).plots().stream())
                .forEach(Plot::useClock);
    }

    /** Named values, in the map's own order. */
    public Page facts(Map<String, String> values) {
        return values.isEmpty() ? this : add(new Block.Facts(new LinkedHashMap<>(values)));
    }

    /** They are shown folded, below the results under the last heading, or at the end if there is no heading yet. */
    public Page warnings(List<String> messages) {
        boolean inSection = blocks.stream().anyMatch(Block.Heading.class::isInstance);
        (inSection ? sectionWarnings : pageWarnings).addAll(messages);
        return this;
    }

    private static Stream<Block> folded(List<String> messages) {
        return messages.isEmpty() ? Stream.of() : Stream.of(new Block.Warnings(List.copyOf(messages)));
    }

    public Page table(List<String> header, List<List<String>> rows) {
        return rows.isEmpty() ? this : add(new Block.Grid(List.copyOf(header), List.copyOf(rows)));
    }

    /** Adds the plot, unless it has no point to show. */
    public Page plot(Plot plot) {
        if (plot.isEmpty()) {
            return this;
        }
        if (!blocks.isEmpty()
                && blocks.get(blocks.size() - 1) instanceof Block.Plots last
                && last.plots().get(0).panelOf().equals(plot.panelOf())) {
            last.plots().add(plot);
            return this;
        }
        return add(new Block.Plots(new ArrayList<>(List.of(plot))));
    }

    public Page diagram(NetworkDiagram network) {
        return add(new Block.Diagram(network));
    }

    private Page add(Block block) {
        blocks.add(block);
        return this;
    }

    List<Block> blocks() {
        return Stream.of(blocks.stream(), folded(sectionWarnings), folded(pageWarnings))
                .flatMap(some -> some)
                .toList();
    }

    /** The whole document, with its styles and scripts inside it. */
    String html(String command) {
        Map<String, Object> parameters = Map.of(
                "title",
                title,
                "command",
                command,
                "version",
                Objects.requireNonNullElse(Page.class.getPackage().getImplementationVersion(), ""),
                "blocks",
                blocks(),
                "style",
                resource(UPLOT + "uPlot.min.css") + resource("page.css"),
                "script",
                script());
        var output = new StringOutput();
        TemplateEngine.createPrecompiled(ContentType.Html).render("page.jte", parameters, output);
        return output.toString();
    }

    /** Only a page with a network carries the library that lays it out. */
    private String script() {
        boolean hasNetwork = blocks.stream().anyMatch(Block.Diagram.class::isInstance);
        return resource(UPLOT + "uPlot.iife.min.js")
                + (hasNetwork ? resource(DAGRE) : "")
                + Stream.concat(SCRIPTS.stream(), hasNetwork ? Stream.of("layout.js", "network.js") : Stream.of())
                        .map(Page::resource)
                        .collect(Collectors.joining("", "(() => {\n\"use strict\";\n", "})();"));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8) + "\n";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
