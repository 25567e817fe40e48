package io.lindley.distribution;

import io.lindley.base.text.Numbers;
import java.io.Serializable;

/** A named parameter, kept as it was given so that a law is echoed in its user's terms. Also the checks on ranges. */
record Parameter(String name, double value) implements Serializable {
    static final double SMALLEST = 1e-100;
    static final double LARGEST = 1e100;

    /** A parameter that grows with the unit of time. */
    static Parameter size(String law, String name, double value) {
        return new Parameter(name, positive(law, name, value));
    }

    static double positive(String law, String name, double value) {
        return within(law, name, value, SMALLEST, LARGEST);
    }

    static double shape(String law, double value) {
        return within(law, "shape", value, 1e-3, 1e6);
    }

    static double within(String law, String name, double value, double low, double high) {
        if (value >= low && value <= high) {
            return value;
        }
        String rule = low > 0 && !(value > 0)
                ? "be positive"
                : "lie between " + Numbers.text(low) + " and " + Numbers.text(high);
        throw new IllegalArgumentException(law + "'s " + name + " must " + rule + ", not " + Numbers.text(value));
    }

    /** The shape of a power tail that is to have a mean. */
    static double shapeWithMean(String law, double value) {
        if (shape(law, value) <= 1) {
            throw new IllegalArgumentException(
                    law + " has an infinite mean at shape " + Numbers.text(value) + ": give its scale instead");
        }
        return value;
    }

    static void ordered(String law, double min, double max) {
        if (!(min < max)) {
            throw new IllegalArgumentException(law + "'s min (" + Numbers.text(min) + ") must be below its max ("
                    + Numbers.text(max) + ")" + (min == max ? "; a constant is det(value=...)" : ""));
        }
    }

    /**
     * The sum of two numbers as they are written, so that 0.1 + 0.2 is 0.3 and an atom lies where its user expects it.
     * Numbers that need more than 15 digits between them are added as they are.
     */
    static double decimalSum(double a, double b) {
        double largest = Math.max(Math.abs(a), Math.abs(b));
        // The powers of 10 up to 1e22 are exact, and so are the sums of whole numbers below 1e15.
        double scale = 1;
        while (scale < 1e22 && largest * scale < 1e14) {
            scale *= 10;
        }
        double wholeA = Math.rint(a * scale);
        double wholeB = Math.rint(b * scale);
        return wholeA / scale == a && wholeB / scale == b ? (wholeA + wholeB) / scale : a + b;
    }

    /** {@code law(first=value,this)}. */
    String after(String law, String first, double firstValue) {
        return law + "(" + new Parameter(first, firstValue) + "," + this + ")";
    }

    boolean isMean() {
        return name.equals("mean");
    }

    @Override
    public String toString() {
        return name + "=" + Numbers.text(value);
    }
}
