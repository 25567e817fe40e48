package io.lindley.internal.theory.network;

/** A number that is not negative, with an exponent wide enough for the normalising constants of a million users. */
record Wide(double mantissa, long exponent) {
    /** The units of effort of a product and a sum. */
    static final double COST = 20;

    static final Wide ZERO = new Wide(0, Long.MIN_VALUE / 4);
    static final Wide ONE = new Wide(1, 0);

    private static final double LOG_2 = StrictMath.log(2);

    private static Wide scaled(double value, long exponent) {
        int own = Math.getExponent(value);
        return value == 0 ? ZERO : new Wide(shifted(value, -own), exponent + own);
    }

    private static double shifted(double value, long places) {
        return Math.abs(places) <= 1022
                ? value * Double.longBitsToDouble((places + 1023) << 52)
                : Math.scalb(value, (int) Math.max(-4000, Math.min(4000, places)));
    }

    static Wide exp(double x) {
        double whole = Math.rint(x / LOG_2);
        return scaled(StrictMath.exp(x - whole * LOG_2), (long) whole);
    }

    Wide times(double factor) {
        return scaled(mantissa * factor, exponent);
    }

    Wide times(Wide other) {
        return scaled(mantissa * other.mantissa, exponent + other.exponent);
    }

    Wide plus(Wide other) {
        if (other.exponent > exponent) {
            return other.plus(this);
        }
        long places = other.exponent - exponent;
        return places < -60 ? this : scaled(mantissa + shifted(other.mantissa, places), exponent);
    }

    /** The quotient, which may underflow to 0. */
    double over(Wide other) {
        return shifted(mantissa / other.mantissa, exponent - other.exponent);
    }
}
