package io.lindley.internal.simulate.event;

import io.lindley.model.ArrivalProcess;
import java.util.function.DoubleSupplier;

/** The times between the arrivals of a process, one at a time. It keeps the phase of a modulated process. */
public final class Gaps {
    private final ArrivalProcess process;

    /** The gaps themselves for a renewal process, and otherwise unit exponentials. */
    private final DoubleSupplier draws;

    private final double[] rates;
    private final double[] stays;
    private int phase;
    private double phaseLeft;

    Gaps(ArrivalProcess process, DoubleSupplier draws) {
        this.process = process;
        this.draws = draws;
        rates = process.rates();
        stays = process.stays();
    }

    /** Another path of the process, from the same source of draws. */
    Gaps fork() {
        return new Gaps(process, draws);
    }

    /** Puts the process at the start of a phase. At time 0 that is the first. */
    public void restart(int phase) {
        if (rates.length > 0) {
            this.phase = phase;
            phaseLeft = process.kind() == ArrivalProcess.Kind.MMPP ? stays[phase] * draws.getAsDouble() : stays[phase];
        }
    }

    /** The phase of the arrival that ends the latest gap; always 0 for a renewal process. */
    public int phase() {
        return phase;
    }

    /** The time to the next arrival, which is infinite if a profile has come to a last rate of 0. */
    public double next() {
        return rates.length == 0 ? draws.getAsDouble() : nextModulated();
    }

    /** The arrival comes when the integral of the rate reaches a unit exponential. */
    private double nextModulated() {
        double wanted = draws.getAsDouble();
        double gap = 0;
        while (phaseLeft < Double.POSITIVE_INFINITY && wanted >= rates[phase] * phaseLeft) {
            wanted -= rates[phase] * phaseLeft;
            gap += phaseLeft;
            restart(phase + 1 < rates.length ? phase + 1 : 0);
        }
        if (rates[phase] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double rest = wanted / rates[phase];
        phaseLeft = phaseLeft > rest ? phaseLeft - rest : 0;
        return gap + rest;
    }

    void copyFrom(Gaps other) {
        phase = other.phase;
        phaseLeft = other.phaseLeft;
    }
}
