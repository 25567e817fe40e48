package io.lindley.runner.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Curves on a pair of labelled axes. Points that are not finite are left out, and a log axis hides those at 0 or below. */
public final class Plot {
    /** A labelled line across the plot. */
    private record Mark(double at, String label) {}

    /** A browser limits the height of a canvas. */
    private static final int MOST_ROWS = 200;

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Curve> curves = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private final List<Mark> guides = new ArrayList<>();
    private List<String> xNames = List.of();
    private List<String> families = List.of();
    private String panelOf = "";
    private double[] inSight = {};
    private boolean namesAreRows;
    private boolean isNarrow;
    private boolean percentileX;
    private boolean timeX;
    private boolean clockX;
    private boolean logX;
    private boolean logY;

    public Plot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public Plot logX() {
        logX = true;
        return this;
    }

    /** The x values are probabilities, on an axis that gives 90%, 99% and 99.9% equal room. */
    public Plot percentileX() {
        percentileX = true;
        return this;
    }

    /** The x values are times from the start, in whatever unit the model has. */
    Plot timeX() {
        timeX = true;
        return this;
    }

    /** Says that the unit of time is a second. */
    void useClock() {
        clockX = timeX;
    }

    public Plot logY() {
        logY = true;
        return this;
    }

    public Plot add(Curve curve) {
        curves.add(curve);
        return this;
    }

    /** A labelled vertical line. */
    public Plot mark(double x, String label) {
        marks.add(new Mark(x, label));
        return this;
    }

    /** A horizontal line, kept in sight, such as a threshold. */
    public Plot guide(double y) {
        return guide(y, "");
    }

    public Plot guide(double y, String label) {
        guides.add(new Mark(y, label));
        return this;
    }

    /** Names for x = 1, 2, ..., which the axis shows in place of the numbers. */
    public Plot xNames(List<String> names) {
        xNames = List.copyOf(names);
        return this;
    }

    /** Long names for x = 1, 2, .... The plot is turned on its side, and each name gets a row, if they are not too many. */
    public Plot rowNames(List<String> names) {
        namesAreRows = names.size() <= MOST_ROWS;
        return xNames(names);
    }

    /** Lets a plot of rows stand beside others. */
    Plot narrow() {
        isNarrow = true;
        return this;
    }

    /** Gives out the colours in this order, so that a family has the same colour in plots that lack some others. */
    public Plot families(List<String> inOrder) {
        families = inOrder;
        return this;
    }

    /** The y axis holds these values as well as the curves. */
    public Plot keepInSight(double... values) {
        inSight = values;
        return this;
    }

    /** Makes this one of the small plots of a group. */
    public Plot asPanelOf(String group) {
        panelOf = group;
        return this;
    }

    /** Empty for a plot that stands alone. */
    public String panelOf() {
        return panelOf;
    }

    /** Whether it has many rows, and so needs the page's whole width. */
    public boolean isWide() {
        return namesAreRows && xNames.size() > 1 && !isNarrow;
    }

    public String title() {
        return title;
    }

    boolean isEmpty() {
        return curves.stream().noneMatch(curve -> curve.drawable(logX, logY).length > 0);
    }

    /** What plots.js draws from. */
    public String json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.putObject("x")
                .put("label", xLabel)
                .put("log", logX)
                .put("percentile", percentileX)
                .put("clock", clockX);
        ArrayNode extremes =
                json.putObject("y").put("label", yLabel).put("log", logY).putArray("inSight");
        // The least value, the least that a logarithmic axis can show, and the greatest.
        double[] finite = Arrays.stream(inSight).filter(Double::isFinite).toArray();
        Stream.of(
                        Arrays.stream(finite).min(),
                        Arrays.stream(finite).filter(value -> value > 0).min(),
                        Arrays.stream(finite).max())
                .forEach(extreme -> extreme.ifPresent(extremes::add));
        json.put("rows", namesAreRows);
        xNames.forEach(json.putArray("xNames")::add);
        ArrayNode guideArray = json.putArray("guides");
        guides.forEach(guide -> guideArray.addObject().put("y", guide.at()).put("label", guide.label()));
        ArrayNode markArray = json.putArray("marks");
        marks.forEach(mark -> markArray.addObject().put("x", mark.at()).put("label", mark.label()));

        List<Curve> shown = curves.stream()
                .filter(curve -> curve.drawable(false, false).length > 0)
                .toList();
        List<String> order = Stream.concat(families.stream(), shown.stream().map(Curve::family))
                .distinct()
                .toList();
        json.put("colours", order.size());
        ArrayNode curveArray = json.putArray("curves");
        for (Curve curve : shown) {
            curve.writeTo(curveArray.addObject().put("colour", curve.colour(order.indexOf(curve.family()))));
        }
        return json.toString();
    }
}
