package io.lindley.internal.estimate.rare.splitting;

import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What the paths of one replication have found, each with the weight that it had at the time. */
public final class Scores {
    /** For each level, the weight of the customers, or of the paths, that have exceeded it. */
    final double[] above;

    /** The weight of all the customers observed, which is the denominator of a steady-state share. */
    public double customers;

    /** The weight of the path that is taking a step, and the largest value that it or an ancestor has shown. */
    public double weight;

    double record;

    /** The work done, in arrivals. */
    public long steps;

    private final List<Level> ascending;
    private final double[] levels;

    /** A value within the tie of a level does not exceed it. */
    public Scores(List<Level> ascending, double tie) {
        this.ascending = ascending;
        levels = ascending.stream().mapToDouble(level -> level.x() + tie).toArray();
        above = new double[levels.length];
    }

    /** The score of the top level. */
    double top() {
        return above[above.length - 1];
    }

    public int levels() {
        return levels.length;
    }

    /** Begins a path that has the weight 1 and has shown no value. */
    public void beginPath() {
        weight = 1;
        record = Double.NEGATIVE_INFINITY;
    }

    public void clear() {
        Arrays.fill(above, 0);
        customers = 0;
    }

    /** Writes a replication's scores into the tally, each level in its own unit. See {@link Tuning} for the offset. */
    public void observe(double[] units, boolean ratio, double offset, Tally tally) {
        for (int i = 0; i < units.length; i++) {
            if (ratio) {
                ascending.get(i).observeCycle(tally, above[i] / units[i] - offset * customers, customers);
            } else {
                tally.observe(ascending.get(i).values(), above[i] / units[i]);
            }
        }
    }

    /** Adds to the score of a path that has one level, in units of its weight. */
    public void add(double score) {
        above[0] += weight * score;
    }

    /** One customer of a steady state has this value. */
    public void customer(double value) {
        customers += weight;
        for (int i = 0; i < levels.length && value > levels[i]; i++) {
            above[i] += weight;
        }
        record = Math.max(record, value);
    }

    /**
     * One customer of a steady state is served, and then exceeds each level, with known chances.
     * The path has then come far enough if it is
     * past the goal beyond which little is left to score.
     */
    public void customer(double served, IntToDoubleFunction chanceAtLevel, boolean pastGoal) {
        customers += weight * served;
        for (int i = 0; i < levels.length && weight > 0; i++) {
            above[i] += weight * served * chanceAtLevel.applyAsDouble(i);
        }
        record = pastGoal ? Double.POSITIVE_INFINITY : record;
    }

    /** Whether the path that is taking a step is on its way to the top level. A warm-up, which has no weight, is not. */
    public boolean isClimbing() {
        return weight > 0 && !passedAll();
    }

    public double level(int index) {
        return levels[index];
    }

    /** The path has reached this value. It counts once for each level. */
    public void reach(double value) {
        for (int i = 0; value > record && i < levels.length && value > levels[i]; i++) {
            above[i] += record > levels[i] ? 0 : weight;
        }
        record = Math.max(record, value);
    }

    /** The highest level that a value exceeds, or 0. */
    public double levelBelow(double value) {
        double below = 0;
        for (int i = 0; i < levels.length && value > levels[i]; i++) {
            below = levels[i];
        }
        return below;
    }

    public double topLevel() {
        return levels[levels.length - 1];
    }

    public boolean passedAll() {
        return record > topLevel();
    }
}
