package io.lindley.base.numeric;

import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * Complex functions that keep their relative accuracy near 0, which Hipparchus's do not. They give the same bits on
 * every platform.
 */
public final class Complexes {
    private Complexes() {}

    public static Complex real(double x) {
        return new Complex(x, 0);
    }

    public static boolean isZero(Complex z) {
        return z.getReal() == 0 && z.getImaginary() == 0;
    }

    public static double abs(Complex z) {
        double re = z.getReal();
        double im = z.getImaginary();
        double square = re * re + im * im;
        return square > 1e-300 && square < 1e300 ? Math.sqrt(square) : StrictMath.hypot(re, im);
    }

    /** 1 - z. */
    public static Complex complement(Complex z) {
        return new Complex(1 - z.getReal(), -z.getImaginary());
    }

    /** e^z, which stays real on the real axis even where it overflows. */
    public static Complex exp(Complex z) {
        double size = FastMath.exp(z.getReal());
        double angle = z.getImaginary();
        return angle == 0 || size == 0
                ? new Complex(size)
                : new Complex(size * FastMath.cos(angle), size * FastMath.sin(angle));
    }

    public static Complex expm1(Complex z) {
        double grown = FastMath.expm1(z.getReal());
        double angle = z.getImaginary();
        if (angle == 0) {
            return new Complex(grown);
        }
        double halfSine = FastMath.sin(angle / 2);
        return new Complex(
                grown * FastMath.cos(angle) - 2 * halfSine * halfSine, FastMath.exp(z.getReal()) * FastMath.sin(angle));
    }

    /** The logarithm. That of 0 is that of the least double, so that a multiple of it is never NaN. */
    public static Complex log(Complex z) {
        return new Complex(
                StrictMath.log(Math.max(abs(z), Double.MIN_VALUE)), StrictMath.atan2(z.getImaginary(), z.getReal()));
    }

    public static Complex log1p(Complex z) {
        double x = z.getReal();
        double y = z.getImaginary();
        double size =
                z.norm() < 0.5 ? StrictMath.log1p(x * (2 + x) + y * y) / 2 : FastMath.log(FastMath.hypot(1 + x, y));
        return new Complex(size, FastMath.atan2(y, 1 + x));
    }

    /** The integral of e^(-sx) over x from 0 to the width. */
    public static Complex box(Complex s, double width) {
        Complex z = s.multiply(width);
        return isZero(z) ? new Complex(width) : expm1(z.negate()).divide(s.negate());
    }

    /** The integral of e^(-sx) (1 - x/width) over x from 0 to the width. */
    public static Complex ramp(Complex s, double width) {
        Complex z = s.multiply(width);
        if (z.norm() > 1) {
            return box(s, width).negate().add(width).divide(z);
        }
        Complex sum = Complex.ONE;
        for (int k = 21; k > 2; k--) {
            sum = sum.multiply(z).divide(-k).add(1);
        }
        return sum.multiply(width / 2);
    }
}
