package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.gate.BasicParts;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * The parts of a path's height that do not depend on its customers: the time that is left, and the phase of modulated
 * arrivals. Both come from simpler queues, and their errors cost variance, never bias.
 */
public final class Importance {
    /** A load above this stretches times as this one does. */
    private static final double HIGHEST_LOAD = 0.9;

    private static final double NEGLIGIBLE = 7;

    private Importance() {}

    /** The factor by which later arrivals stretch the time that work takes to leave, on average. */
    static double stretch(QueueModel model) {
        return model.servesEveryone() ? 1 / (1 - Math.min(HIGHEST_LOAD, model.load())) : 1;
    }

    /**
     * The height that one unit of the horizon is worth. A Brownian motion with the drift m that must climb at the speed v
     * has the prospects e^(theta (height + (v + m)/2 times the time left)). One big job needs no speed, so v is then m.
     */
    static double timeValue(RareEvent event, double level) {
        QueueModel model = event.model();
        double mean = model.service().mean();
        if (!event.span().hasHorizon() || event.customers() == 0 || !Double.isFinite(mean) || mean == 0) {
            return 0;
        }
        double rate = event.span() == Span.CUSTOMERS ? model.arrivalRate() : event.customers() / event.horizon();
        double servers = BasicParts.only(model)
                ? model.servers()
                : Math.min(1e9, model.facility().meanServers())
                        * model.facility().pace();
        double surplus = rate * mean - servers;
        double drift = switch (event.measure()) {
            case QUEUE -> surplus / mean;
            case WAIT -> surplus / servers;
            default -> surplus;
        };
        double perUnit = event.span() == Span.CUSTOMERS ? drift / rate : drift;
        double speed = level / event.horizon();
        return Math.max(
                0,
                StationSplitting.isSkewed(model) ? Math.min(perUnit, speed) : (speed + Math.min(perUnit, speed)) / 2);
    }

    /** The logarithm of how much rarer than a usual count it is to find all servers busy, in Erlang's queue. */
    static double rarityOfAllBusy(QueueModel model) {
        double offered = model.load() * model.servers();
        double sum = 0;
        for (int count = model.servers(); count > offered; count--) {
            sum += FastMath.log(count / offered);
        }
        return sum;
    }

    /**
     * The last of some ascending states that still matters to the variance: the logarithm of its probability times its
     * squared score is within {@link #NEGLIGIBLE} of the largest.
     */
    static int lastThatMatters(int states, IntToDoubleFunction logSecondMoment) {
        double[] logs = IntStream.range(0, states).mapToDouble(logSecondMoment).toArray();
        double least = Arrays.stream(logs).max().orElseThrow() - NEGLIGIBLE;
        return IntStream.range(0, states)
                .filter(state -> logs[state] >= least)
                .max()
                .orElse(0);
    }

    /** What each phase of an MMPP is worth beside the best one, in customers. A heavy tail is taken for exponential. */
    public static double[] phaseValues(QueueModel model) {
        int phases = Math.max(1, model.arrivalProcess().rates().length);
        if (model.arrivalProcess().kind() != ArrivalProcess.Kind.MMPP || !LundbergTilt.exists(model)) {
            return new double[phases];
        }
        Distribution service = StationSplitting.isSkewed(model)
                ? Exponential.withMean(model.service().mean())
                : model.service();
        LundbergTilt tilt = new LundbergTilt(model, service);
        double best =
                IntStream.range(0, phases).mapToDouble(tilt::phaseValue).max().orElseThrow();
        return IntStream.range(0, phases)
                .mapToDouble(phase -> tilt.phaseValue(phase) - best)
                .toArray();
    }
}
