package io.lindley.base.vector;

/**
 * The unit of a lane's input: some time elapses, and then a job arrives. A step whose size is {@link #NO_JOB} brings
 * none, which is how a lane stops at a horizon and waits there for the others.
 */
public final class Step {
    /** Adds no work, and differs from a real job of size 0 in its sign bit. */
    public static final double NO_JOB = -0.0;

    private Step() {}

    public static boolean bringsJob(double size) {
        return Double.doubleToRawLongBits(size) >= 0;
    }

    /** The larger of x and 0, exactly and without a branch. */
    public static double positivePart(double x) {
        return 0.5 * (x + Math.abs(x));
    }
}
