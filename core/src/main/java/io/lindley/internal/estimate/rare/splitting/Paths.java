package io.lindley.internal.estimate.rare.splitting;

import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.List;
import java.util.function.Function;

/**
 * All that {@link Splitting} knows of a model and its event. It is immutable.
 *
 * @param simulator a few words for what is copied
 * @param warmUp 0 if a path ends by itself. Otherwise it is cut into {@link CrossingCycles}, after this many steps
 * @param customersPerStep the time of a step, in customers of the vector engine
 * @param branching the rule of branching for some thresholds
 */
public record Paths<P extends SplitPath<P>>(
        RareEvent event,
        String simulator,
        long warmUp,
        double customersPerStep,
        Maker<P> maker,
        Function<double[], Branching> branching) {
    /** Makes a thread's first path. */
    public interface Maker<P> {
        /** The path reports to the scores and draws from the stream. It may share the splitter's uniforms. */
        P make(Scores scores, RandomStream stream, Uniforms uniforms);
    }

    /** Whether the estimate is a ratio: the mean score of a cycle over the mean of its {@link Scores#customers}. */
    boolean isRatio() {
        return event.span() == Span.STATIONARY;
    }

    Scores newScores(List<Level> levels) {
        return new Scores(levels, event.tie());
    }

    public Regions regions(double[] thresholds) {
        return new Regions(thresholds, branching.apply(thresholds));
    }

    /** The height at which {@link CrossingCycles} begin, from a trial on this stream; NaN if there are none. */
    double usualHeight(List<Level> levels, RandomStream stream) {
        Scores scores = newScores(levels);
        return warmUp == 0
                ? Double.NaN
                : CrossingCycles.usualHeight(maker.make(scores, stream, new Uniforms(stream)), scores, warmUp);
    }

    Splitter<P> splitter(Scores scores, Regions regions, double usualHeight, RandomStream stream) {
        Uniforms uniforms = new Uniforms(stream);
        P root = maker.make(scores, stream, uniforms);
        CrossingCycles<P> crossings =
                warmUp == 0 ? null : new CrossingCycles<>(root.fork(), scores, warmUp, usualHeight);
        return new Splitter<>(root, scores, regions, uniforms, crossings);
    }
}
