package example;

import io.lindley.distribution.CustomLaw;
import io.lindley.distribution.Distribution;

/** The law of Burr (1942), type XII: P(B > x) = (1 + x^c)^-k. It uses the library as any program would. */
final class Burr {
    private Burr() {}

    static Distribution of(double c, double k) {
        return CustomLaw.of(
                "burr(c=" + c + ",k=" + k + ")",
                x -> StrictMath.pow(1 + StrictMath.pow(x, c), -k),
                u -> StrictMath.pow(StrictMath.expm1(-StrictMath.log(u) / k), 1 / c));
    }
}
