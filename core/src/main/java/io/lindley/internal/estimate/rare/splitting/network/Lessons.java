package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.internal.estimate.rare.splitting.network.SlopeFit.Sample;
import io.lindley.internal.simulate.event.TiltedRates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a pilot run shows of the way to a level, and the better {@link Policy} that follows from it.
 *
 * <p>The slopes come from states that were sampled along the paths, each with the score of its descendants. The tilt is
 * that of the cross-entropy method (de Boer, Kroese and Rubinstein 2004): a clock's firings over its exposure, along the
 * paths that hit.
 */
final class Lessons {
    /** After this many more samples, they are taken half as often. */
    private static final int SAMPLES_A_SPACING = 1 << 13;

    /** The regions of the weight window that share one intercept in the fit. */
    private static final int REGIONS_A_STRATUM = 3;

    /** A clock that is seldom seen keeps its rate: it is given this many firings at its true rate, and in a stage at its mean tilt. */
    private static final double PRIOR_FIRINGS = 20;

    /** A threshold is kept if no more paths than this start from it in a tree, on average. The aim is 1. */
    private static final double MOST_PATHS_A_TREE = 6;

    /** A mean time needs the paths that come back too, so its clocks are slowed no further than this. */
    private static final double LEAST_FACTOR_FOR_TIMES = 0.25;

    /** What one path has been through: its latest sample, its requests, and the firings and exposures of its clocks. */
    static final class Trail {
        double requests;
        private int sample;

        /** The thresholds that it has been at or above. */
        private int climbed;

        private final double[] firings;
        private final double[] exposures;

        Trail(int clocks) {
            firings = new double[Tilts.STAGES * clocks];
            exposures = new double[Tilts.STAGES * clocks];
        }

        void clear() {
            sample = -1;
            climbed = 0;
            requests = 0;
            Arrays.fill(firings, 0);
            Arrays.fill(exposures, 0);
        }

        void copyFrom(Trail other) {
            sample = other.sample;
            climbed = other.climbed;
            requests = other.requests;
            System.arraycopy(other.firings, 0, firings, 0, firings.length);
            System.arraycopy(other.exposures, 0, exposures, 0, exposures.length);
        }

        void add(int stage, TiltedRates tilt) {
            for (int clock = 0, at = stage * tilt.clocks(); clock < tilt.clocks(); clock++, at++) {
                firings[at] += tilt.firings[clock];
                exposures[at] += tilt.exposures[clock];
            }
        }
    }

    private static final class State {
        final double[] features;
        final double height;
        final double weight;
        final int spacing;
        final int parent;
        double score;

        State(double[] features, double height, double weight, int spacing, int parent) {
            this.features = features;
            this.height = height;
            this.weight = weight;
            this.spacing = spacing;
            this.parent = parent;
        }
    }

    private final List<State> states = new ArrayList<>();

    /** The sum of the trails of the hits, each times its weight. */
    private final Trail sum;

    private final int clocks;
    private double hits;
    private int spacing = 1;
    private int untilSample = 1;

    private final double[] thresholds;

    /** For each threshold, the weight of the paths that have reached it. */
    private final double[] reached;

    Lessons(int clocks, double[] thresholds) {
        this.clocks = clocks;
        this.thresholds = thresholds;
        reached = new double[thresholds.length];
        sum = new Trail(clocks);
    }

    /** The band of a count among those of the tilts that a run of this design will teach. */
    static int band(int count, Design design) {
        return Tilts.band(count, design.setting().usualPeak() - 1, design.level() + 1);
    }

    /** Whether the step that is about to be taken is to be sampled. */
    boolean wantsSample() {
        return --untilSample == 0;
    }

    void sample(Trail trail, double[] features, double height, double weight) {
        states.add(new State(features.clone(), height, weight, spacing, trail.sample));
        trail.sample = states.size() - 1;
        spacing *= states.size() % SAMPLES_A_SPACING == 0 ? 2 : 1;
        untilSample = spacing;
    }

    /** A path of this weight has come to this height. */
    void climb(Trail trail, double height, double weight) {
        for (; trail.climbed < thresholds.length && thresholds[trail.climbed] <= height; trail.climbed++) {
            reached[trail.climbed] += weight;
        }
    }

    /**
     * The thresholds without those that this many trees have shown to be too close. A search places them too close where
     * it has missed a rare way up, and the paths that take that way then multiply.
     */
    double[] thinned(long trees) {
        double[] kept = new double[thresholds.length];
        int count = 0;
        for (int i = 0; i < thresholds.length; i++) {
            if (Math.scalb(reached[i], count + 1) <= MOST_PATHS_A_TREE * (double) trees) {
                kept[count++] = thresholds[i];
            }
        }
        return Arrays.copyOf(kept, count);
    }

    void hit(Trail trail, double weight) {
        hits += weight;
        if (trail.sample >= 0) {
            states.get(trail.sample).score += weight;
        }
        sum.requests += weight * trail.requests;
        for (int i = 0; i < sum.firings.length; i++) {
            sum.firings[i] += weight * trail.firings[i];
            sum.exposures[i] += weight * trail.exposures[i];
        }
    }

    /** The next policy, from a run of this design whose hits are worth this many independent ones. It is asked once. */
    Policy improve(Design design, double effectiveHits) {
        double[][] factors = new double[Tilts.STAGES][clocks];
        double scale = effectiveHits / hits;
        double least = design.setting().event().kind() == NetworkEvent.Kind.OVERFLOW ? LEAST_FACTOR_FOR_TIMES : 0;
        for (int clock = 0; clock < clocks; clock++) {
            double firings = PRIOR_FIRINGS;
            double exposure = PRIOR_FIRINGS;
            for (int at = clock; at < sum.firings.length; at += clocks) {
                firings += scale * sum.firings[at];
                exposure += scale * sum.exposures[at];
            }
            for (int stage = 0, at = clock; stage < Tilts.STAGES; stage++, at += clocks) {
                factors[stage][clock] = Math.max(
                        least,
                        (scale * sum.firings[at] + PRIOR_FIRINGS)
                                / (scale * sum.exposures[at] + PRIOR_FIRINGS * exposure / firings));
            }
        }
        Tilts tilts = new Tilts(factors, design.setting().usualPeak() - 1, design.level() + 1);

        // Of n requests on the way to the level, about the root of n come at a good time to be followed.
        double followChance = 1 / (3 * Math.sqrt(Math.max(1, sum.requests / hits)));
        double[] slopes = SlopeFit.of(samples(), design.policy().slopes(), effectiveHits);
        return new Policy(slopes, tilts, design.policy().followChance()).following(followChance);
    }

    /** Beyond the last threshold nothing is split, so the states there are left out. */
    private List<Sample> samples() {
        List<Sample> samples = new ArrayList<>();
        for (int i = states.size() - 1; i >= 0; i--) {
            State state = states.get(i);
            if (state.parent >= 0) {
                states.get(state.parent).score += state.score;
            }
            int region = 0;
            while (region < thresholds.length && thresholds[region] <= state.height) {
                region++;
            }
            if (region < thresholds.length) {
                samples.add(new Sample(
                        state.features,
                        region / REGIONS_A_STRATUM,
                        state.spacing * state.weight,
                        state.spacing * state.score));
            }
        }
        return samples;
    }
}
