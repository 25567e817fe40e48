package io.lindley.internal.estimate.rare.proposal;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.model.QueueModel;
import org.hipparchus.complex.Complex;

/** The cumulant functions of a queue's work, and the exponents that solve their equations. */
public final class Exponents {
    private Exponents() {}

    /** log E e^(theta X), for theta below the law's abscissa. */
    public static double cumulant(Distribution law, double theta) {
        if (law instanceof Deterministic constant) {
            return theta * constant.value();
        }
        Complex s = new Complex(-theta);
        double excess = theta == 0 ? 0 : theta * law.tailTransform(s).getReal();
        return excess > -0.5
                ? StrictMath.log1p(excess)
                : StrictMath.log(Math.max(0, law.transform(s).getReal()));
    }

    /** log E e^(-theta C), where C is the work that the servers can do between two customers. */
    public static double ofCapacity(QueueModel model, double theta) {
        double ofGap = cumulant(model.arrivals(), -theta * model.servers());
        double batch = model.batch().mean();
        return model.batch().isGeometric() ? StrictMath.log1p(StrictMath.expm1(ofGap) / batch) : ofGap / batch;
    }

    /** The greatest tilt of the service law that is worth trying. */
    public static double limit(Distribution service) {
        double abscissa = service.transformAbscissa();
        return Double.isFinite(abscissa) ? abscissa * (1 - 1e-9) : 600 / service.upperQuantile(1e-300);
    }

    /** Lundberg's exponent, the positive root of E e^(theta (B - C)) = 1, for a light tail; 0 from a load of 1. */
    public static double lundberg(QueueModel model) {
        Distribution service = model.service();
        if (model.load() >= 1) {
            return 0;
        }
        return Roots.positiveRoot(
                theta -> cumulant(service, theta) + ofCapacity(model, theta), 1 / service.mean(), limit(service));
    }
}
