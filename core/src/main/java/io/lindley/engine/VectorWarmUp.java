package io.lindley.engine;

import io.lindley.base.vector.Stage;
import java.util.concurrent.atomic.DoubleAdder;

/**
 * Decides when this JVM has enough work to repay compiling the vector kernels, which run far slower than the scalar ones
 * until then. One long run can repay it, and so can many short ones. The choice changes no result.
 */
final class VectorWarmUp {
    /**
     * The vector kernels lose over a second of processor time while they are cold. More is asked for, since forecasts are
     * cautious, and the first chunks are slow on any kernels.
     */
    private static final double SECONDS = 2;

    /** Lanes take about three times as long on the scalar kernels. */
    private static final double SHARE_SAVED_ON_LANES = 2.0 / 3;

    /** Off the lanes, vectors only draw the variates, which is a small part of the work. */
    private static final double SHARE_SAVED_OFF_LANES = 0.05;

    private static final DoubleAdder MISSED_SAVINGS = new DoubleAdder();

    private static volatile boolean repaid;

    private VectorWarmUp() {}

    static boolean isRepaid() {
        return repaid;
    }

    /** Takes note that about this many replications are to come. */
    static void expectReplications(Study study, double replications) {
        Speed speed = study.speed();
        double share = shareSaved(speed);
        expectSaving(1e-9 * speed.nanosEach() * study.cost() * replications * share / (1 - share));
    }

    /** Takes note that the study is to run for this much processor time. */
    static void expectSeconds(Study study, double seconds) {
        expectSaving(shareSaved(study.speed()) * seconds);
    }

    /**
     * Takes note that a simulator of this speed has run a chunk on the scalar kernels. A run near its end keeps those, since
     * it would pay for the warm-up and gain little.
     *
     * @param chunksLeft the most that the run can still have
     */
    static void ranScalar(Speed speed, double seconds, double chunksLeft) {
        double missed = shareSaved(speed) * seconds;
        MISSED_SAVINGS.add(missed);
        if (missed * chunksLeft >= SECONDS) {
            expectSaving(0);
        }
    }

    private static void expectSaving(double seconds) {
        if (MISSED_SAVINGS.sum() + seconds >= SECONDS) {
            repaid = true;
        }
    }

    private static double shareSaved(Speed speed) {
        return speed.pathsAtOnce() == Stage.LANES ? SHARE_SAVED_ON_LANES : SHARE_SAVED_OFF_LANES;
    }
}
