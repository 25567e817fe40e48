package io.lindley.base.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The species, and the few operations that the vector kernels share. Each is small enough to be inlined always. */
public final class VectorLanes {
    public static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

    /** Doubles in a vector. It holds twice as many floats. */
    public static final int WIDTH = DOUBLES.length();

    private VectorLanes() {}

    public static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(DOUBLES, array, index);
    }

    public static DoubleVector all(double value) {
        return DoubleVector.broadcast(DOUBLES, value);
    }

    public static FloatVector allFloats(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }

    // The Vector API's max and min pay for their rules on NaN and -0.0; compare and blend does not.
    public static DoubleVector max(DoubleVector a, DoubleVector b) {
        return a.blend(b, a.lt(b));
    }

    public static DoubleVector min(DoubleVector a, DoubleVector b) {
        return a.blend(b, b.lt(a));
    }

    // Doubles that are not negative are ordered as their bits are, and negative ones have negative bits. So these
    // three take one integer instruction each.

    /** The larger of x and 0. */
    public static DoubleVector positivePart(DoubleVector x) {
        return x.reinterpretAsLongs().max(0).reinterpretAsDoubles();
    }

    /** The larger of two values, of which the first is not negative. */
    public static DoubleVector raise(DoubleVector a, DoubleVector b) {
        return a.reinterpretAsLongs().max(b.reinterpretAsLongs()).reinterpretAsDoubles();
    }

    /** The smaller of two values, of which the first is not negative. */
    public static DoubleVector lower(DoubleVector a, DoubleVector b) {
        return a.reinterpretAsLongs().min(b.reinterpretAsLongs()).reinterpretAsDoubles();
    }

    /** A value that is not negative, with the sign bit of another. */
    public static DoubleVector withSignOf(DoubleVector sign, DoubleVector value) {
        return sign.reinterpretAsLongs()
                .and(Long.MIN_VALUE)
                .or(value.reinterpretAsLongs())
                .reinterpretAsDoubles();
    }

    /**
     * 1 where a is below b, else 0. No helper takes a mask: the JIT does not inline a method whose signature names a class
     * that it has not seen loaded, and the vectors of that call are then allocated.
     */
    public static DoubleVector onesBelow(DoubleVector a, DoubleVector b) {
        return all(0).blend(all(1), a.lt(b));
    }
}
