package io.lindley.runner.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named sequence of points in a {@link Plot}, by ascending x. An x that repeats is a jump. */
public final class Curve {
    /** Several for each pixel of the widest plot, so that thinning cannot be seen without zooming. */
    static final int MAX_POINTS = 20_000;

    /** In the order of page.css, which has a shade of each for light and for dark. */
    public enum Colour {
        BLUE,
        ORANGE,
        GREEN,
        MAGENTA,
        OLIVE,
        CYAN,
        RED,
        VIOLET
    }

    private enum Style {
        LINE,
        STEPS,
        POINTS,
        DASHED,
        DOTTED
    }

    private final Style style;
    private final String name;
    private final double[] x;
    private final double[] y;
    private double[] low = {};
    private double[] high = {};
    private boolean marked;
    private String family;
    private @Nullable Colour colour;

    private Curve(Style style, String name, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(name + " has " + x.length + " x values and " + y.length + " y values");
        }
        this.style = style;
        this.name = name;
        this.family = name;
        this.x = x;
        this.y = y;
    }

    public static Curve line(String name, double[] x, double[] y) {
        return new Curve(Style.LINE, name, x, y);
    }

    /** Each value holds until the next x. */
    public static Curve steps(String name, double[] x, double[] y) {
        return new Curve(Style.STEPS, name, x, y);
    }

    public static Curve points(String name, double[] x, double[] y) {
        return new Curve(Style.POINTS, name, x, y);
    }

    public static Curve dashed(String name, double[] x, double[] y) {
        return new Curve(Style.DASHED, name, x, y);
    }

    static Curve dotted(String name, double[] x, double[] y) {
        return new Curve(Style.DOTTED, name, x, y);
    }

    /** Drawn as a band around a line, and as bars through points. */
    public Curve withInterval(double[] low, double[] high) {
        this.low = low;
        this.high = high;
        return this;
    }

    /** Shows the points of a line that would otherwise hide them. */
    Curve withPoints() {
        marked = true;
        return this;
    }

    /** Curves of one family share a colour and a button in the legend. Unless this is called, a curve is a family of its own. */
    public Curve inFamily(String family) {
        this.family = family;
        return this;
    }

    /** For a curve whose colour has a meaning. Others take the colours in turn. */
    public Curve inColour(Colour colour) {
        this.colour = colour;
        return this;
    }

    @SuppressWarnings("EnumOrdinal") // The order is that of the palette.
    int colour(int byTurn) {
        return colour == null ? byTurn : colour.ordinal();
    }

    String family() {
        return family;
    }

    /** The indices of the points that have a place on these axes. */
    int[] drawable(boolean logX, boolean logY) {
        return IntStream.range(0, x.length)
                .filter(i -> fits(x[i], logX) && fits(y[i], logY))
                .toArray();
    }

    private static boolean fits(double value, boolean log) {
        return Double.isFinite(value) && (!log || value > 0);
    }

    /** Writes every finite point, since the reader can switch an axis from logarithmic to linear. */
    void writeTo(ObjectNode json) {
        int[] drawable = drawable(false, false);
        int[] shown = drawable.length <= MAX_POINTS ? drawable : thinned(drawable);
        json.put("name", name);
        json.put("family", family);
        json.put("marked", marked);
        json.put("style", style.name().toLowerCase(Locale.ROOT));
        write(json.putArray("x"), x, shown);
        write(json.putArray("y"), y, shown);
        if (low.length > 0) {
            write(json.putArray("low"), low, shown);
            write(json.putArray("high"), high, shown);
        }
    }

    /** Keeps the first, lowest, highest and last point of each narrow slice of x, and so every peak. */
    private int[] thinned(int[] indices) {
        double first = x[indices[0]];
        double width = (x[indices[indices.length - 1]] - first) / (MAX_POINTS / 4 - 1);
        IntStream.Builder kept = IntStream.builder();
        for (int from = 0, to = 0; from < indices.length; from = to) {
            int lowest = indices[from];
            int highest = lowest;
            long slice = (long) ((x[lowest] - first) / width);
            for (; to < indices.length && (long) ((x[indices[to]] - first) / width) == slice; to++) {
                lowest = y[indices[to]] < y[lowest] ? indices[to] : lowest;
                highest = y[indices[to]] > y[highest] ? indices[to] : highest;
            }
            kept.add(indices[from]).add(lowest).add(highest).add(indices[to - 1]);
        }
        return kept.build().distinct().sorted().toArray();
    }

    private static void write(ArrayNode array, double[] values, int[] indices) {
        for (int i : indices) {
            if (Double.isFinite(values[i])) {
                array.add(values[i]);
            } else {
                array.addNull();
            }
        }
    }
}
