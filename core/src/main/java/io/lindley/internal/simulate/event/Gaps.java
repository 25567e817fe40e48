package io.lindley.internal.simulate.event;

import io.lindley.model.ArrivalProcess;
import java.util.function.DoubleSupplier;

/** The times between the arrivals of a process, one at a time. It keeps the phase of a modulated process. */
public final class Gaps {
    final ArrivalProcess process;

    /** The gaps themselves for a renewal process, and otherwise unit exponentials. */
    final DoubleSupplier draws;

    /** The latest gap of a renewal process. */
    double latest;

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
        latest = rates.length == 0 ? draws.getAsDouble() : nextModulated();
        return latest;
    }

    /** The rate in the phase of the next arrival; 0 for a renewal process. */
    double phaseRate() {
        return rates.length == 0 ? 0 : rates[phase];
    }

    /** Draws afresh how long a random phase goes on after the next arrival. */
    void redrawPhase() {
        if (process.kind() == ArrivalProcess.Kind.MMPP) {
            restart(phase);
        }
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
        latest = other.latest;
        phase = other.phase;
        phaseLeft = other.phaseLeft;
    }
}
