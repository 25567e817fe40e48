package io.lindley.internal.estimate.rare.general;

import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.function.Consumer;

/** The splitter of {@link GeneralSplitting} one tree at a time, for paths that keep their own totals and cycles. */
public final class Trees {
    private final WeightWindow<?> window;
    private final Scores scores;

    /** Trees that grow from this root, which reports to these scores. */
    public <P extends BranchingPath<P>> Trees(P root, Scores scores, double[] thresholds, RandomStream stream) {
        window = new WeightWindow<>(root, scores, new Regions(thresholds), new Uniforms(stream), null, null);
        this.scores = scores;
    }

    /** Starts the root, and follows it and all its copies to their ends. */
    public void grow() {
        window.addTree();
    }

    /**
     * Places new thresholds by a pilot run, and tells whether that reached the top level. These trees serve nothing else
     * afterwards.
     *
     * @param spare the thresholds beyond the top level's probability
     * @param onChange hears of the thresholds of each round, and last of those that were found
     */
    public boolean search(int spare, Consumer<double[]> onChange) {
        ThresholdSearch search = new ThresholdSearch(
                window,
                scores,
                found -> {
                    onChange.accept(found);
                    return new Regions(found);
                },
                spare);
        return search.tuning() != null;
    }
}
