package io.lindley.base.vector.draw;

import io.lindley.base.vector.Stage;

/**
 * Splits each uniform into a choice and a fresh uniform. The choice is {@code first} if the uniform is at most the
 * chance, else {@code second}. The fresh uniform is positive and at most 1.
 */
public record PhaseChoice(double[] x, double[] choice, double chance, double first, double second) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            boolean past = chance < x[i];
            choice[i] = past ? second : first;
            x[i] = (past ? x[i] - chance : x[i]) / (past ? 1 - chance : chance);
        }
    }
}
