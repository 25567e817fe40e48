package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.NetworkBatches;
import java.util.function.Consumer;

/** What {@link Differences} must know of each question that it can pair. Lengths are in replications. */
final class Pairing {
    /** A section lasts this many warm-ups, so that its own is a small part of it. */
    private static final double WARM_UPS_A_SECTION = 3;

    /** Cycles need no warm-up. A section of them lasts this share of one, so that its last cycle is a small part of it. */
    private static final double WARM_UPS_OF_CYCLES = 0.5;

    private Pairing() {}

    /** The rows of the study's tally. It refuses a question that cannot be paired. */
    static Rows<?> rows(Study study) {
        if (study instanceof Stationary steady) {
            return new StationaryRows(steady).rows;
        }
        if (study instanceof NetworkStationary steady) {
            return new NetworkRows(steady.request(), new NetworkTails(steady.network)).rows;
        }
        if (study instanceof NetworkTransient paths) {
            return new NetworkEpochs(paths).rows;
        }
        if (study instanceof Transient paths) {
            return declared(paths::declare);
        }
        if (study instanceof TransientWindows windows) {
            return windows.subject().rows();
        }
        if (study instanceof Maxima maxima) {
            return declared(maxima::declare);
        }
        if (study instanceof NetworkMaxima maxima) {
            return declared(maxima::declare);
        }
        throw new BadArgument(
                "differences",
                "they are for stationary, transient and maxima; " + study.name()
                        + " fits its way of sampling to each model, so two models would share too few customers");
    }

    private static <F> Rows<F> declared(Consumer<Rows<F>> declare) {
        Rows<F> rows = new Rows<>(false);
        declare.accept(rows);
        return rows;
    }

    /** The warm-up that a steady state would take by itself; 0 for paths from a given start. */
    static double warmUp(Study study) {
        if (study instanceof Stationary steady) {
            return BatchMeans.of(steady.regeneration().memory(), 1).warmUp() / steady.customersOfBatchedReplication();
        }
        return study instanceof NetworkStationary steady
                ? steady.pace().inWholePeriods(steady.pace().warmUp())
                        / steady.pace().replicationTime()
                : 0;
    }

    static boolean warmsUp(Study study) {
        return study instanceof NetworkStationary
                || (study instanceof Stationary steady && !steady.regeneration().regenerates());
    }

    /** The least length of a section of a whole chunk, given the common warm-up. */
    static double shortestSection(Study study, double warmUp) {
        double periods = study instanceof NetworkStationary steady
                ? NetworkBatches.BATCHES
                        * steady.pace().inWholePeriods(0)
                        / steady.pace().replicationTime()
                : 0;
        return Math.max(periods, warmUp * (warmsUp(study) ? WARM_UPS_A_SECTION : WARM_UPS_OF_CYCLES));
    }

    /**
     * The study as it runs beside others, all of which take this warm-up. It has no control variates: they remove the
     * same noise as pairing does, so the gain that is measured for pairing would be counted twice.
     */
    static Study paired(Study study, double warmUp) {
        if (study instanceof Stationary steady) {
            return steady.withoutControls().paired(warmUp);
        }
        if (study instanceof Transient paths) {
            return paths.withoutControls();
        }
        return study instanceof NetworkStationary steady ? steady.paired(warmUp) : study;
    }
}
