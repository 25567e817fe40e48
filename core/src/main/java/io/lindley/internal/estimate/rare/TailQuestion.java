package io.lindley.internal.estimate.rare;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The tail of an event at some levels, or the levels at which it has some probabilities. The studies of rare events and
 * of ruin both ask it, each in its own words. It is immutable, and plans its estimators when first asked.
 */
public final class TailQuestion implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_LEVELS = 100;
    private static final int MOST_PROBABILITIES = 30;
    private static final double LARGEST_LEVEL = 1e100;
    private static final double LEAST_PROBABILITY = 1e-250;

    /**
     * A study's names for things.
     *
     * @param levels the argument that gives the levels
     * @param tail the row of a level's probability
     * @param key the key of that row
     * @param level the row of a probability's level
     */
    public record Wording(String levels, String tail, String key, String level) implements Serializable {
        Row tailRow(double x) {
            return Row.of(tail).at(key, x);
        }

        Row levelRow(double p) {
            return Row.of(level).at("p", p);
        }
    }

    /** The estimators, whose levels are those asked for or those of the brackets. */
    private record Prepared(RarePlan plan, List<Double> levels, List<Bracket> brackets) {}

    private final RareEvent event;
    private final Wording wording;
    private final double[] levels;
    private final double[] probabilities;
    private final MethodChoice choice;
    private transient volatile @Nullable Prepared prepared;

    /** The levels and the probabilities ascend, and only one of the two lists has any. */
    public TailQuestion(
            RareEvent event, Wording wording, double[] levels, double[] probabilities, MethodChoice choice) {
        this.event = event;
        this.wording = wording;
        this.levels = levels.clone();
        this.probabilities = probabilities.clone();
        this.choice = choice;
    }

    /** Refuses too many ascending levels, or one too large. */
    public static double[] checkedLevels(String name, double[] ascending) {
        if (ascending.length > MOST_LEVELS) {
            throw new BadArgument(name, "at most " + MOST_LEVELS + " values are taken, not " + ascending.length);
        }
        if (ascending.length > 0 && ascending[ascending.length - 1] > LARGEST_LEVEL) {
            throw new BadArgument(
                    name, "a value is at most 1e100, unlike " + Numbers.text(ascending[ascending.length - 1]));
        }
        return ascending;
    }

    /** Refuses too many probabilities, or one that no level has. */
    public static double[] checkedProbabilities(double[] probabilities) {
        if (probabilities.length > MOST_PROBABILITIES) {
            throw new BadArgument(
                    "probabilities", "at most " + MOST_PROBABILITIES + " are taken, not " + probabilities.length);
        }
        for (double p : probabilities) {
            if (p < LEAST_PROBABILITY || p >= 1) {
                throw new BadArgument(
                        "probabilities", "each is at least 1e-250 and below 1, as in 0.005, unlike " + Numbers.text(p));
            }
        }
        return probabilities;
    }

    private Prepared prepared() {
        Prepared known = prepared;
        if (known == null) {
            try {
                known = prepare();
            } catch (BadArgument refused) {
                String name = probabilities.length > 0 ? "probabilities" : wording.levels();
                throw refused.argument().equals("levels") ? new BadArgument(name, refused.reason()) : refused;
            }
            prepared = known;
        }
        return known;
    }

    private Prepared prepare() {
        LevelSearch search = new LevelSearch(event, choice);
        List<Bracket> brackets = new ArrayList<>();
        for (int i = probabilities.length - 1; i >= 0; i--) {
            brackets.add(search.bracket(probabilities[i]));
        }
        double[] all = DoubleStream.concat(
                        Arrays.stream(levels), brackets.stream().flatMapToDouble(Bracket::levels))
                .sorted()
                .distinct()
                .toArray();
        RarePlan plan = new RarePlan(event, all, choice);
        return new Prepared(plan, Arrays.stream(all).boxed().toList(), brackets);
    }

    /** Plans the estimators, and refuses what none can serve. */
    public void validate() {
        prepared();
    }

    public double cost() {
        return prepared().plan().cost();
    }

    /** No method needs whole rows of lanes, and a sample may be long. */
    public long chunkSize() {
        return Math.max(1, (long) (0x1p19 / Math.max(1, cost())));
    }

    /** Costs are counted in customers of the lanes. */
    public Speed speed() {
        return Speed.onePath(8);
    }

    public long defaultReplications() {
        return Math.max(64, (long) Numbers.parse(Numbers.text(Math.min(1e7, 5e8 / Math.max(1, cost())), 1)));
    }

    /** The method, or each method with the level from which it serves. */
    public String methods() {
        return prepared().plan().methods();
    }

    /**
     * The end of a study's identity: the levels that a search chose, and the units of splitting. A tally cannot be read
     * without them. With them in its checkpoint, a later release need not keep this one's pilot runs, and if it finds other
     * values it refuses the tally instead of misreading it. Releases before stream version 3 did not record them.
     */
    public String sampling() {
        if (choice.streamVersion() < 3) {
            return "";
        }
        Prepared known = prepared();
        double[] units = known.plan().tunedUnits();
        DoubleStream searched = known.brackets().stream().flatMapToDouble(Bracket::levels);
        return (probabilities.length == 0 ? "" : " sampled-at=" + text(searched))
                + (Arrays.stream(units).allMatch(Double::isNaN) ? "" : " units=" + text(Arrays.stream(units)));
    }

    private static String text(DoubleStream values) {
        return values.mapToObj(Numbers::text).collect(Collectors.joining(","));
    }

    public String simulator() {
        return prepared().plan().simulator();
    }

    public Study.Worker worker(RandomStream stream) {
        return prepared().plan().worker(stream);
    }

    public void estimate(Tally tally, Findings findings) {
        Prepared known = prepared();
        DoubleFunction<Reading> tail = x -> known.plan().read(known.levels().indexOf(x), tally, findings.confidence());
        for (double x : levels) {
            tail.apply(x).write(wording.tailRow(x), findings);
        }
        for (Bracket bracket : known.brackets()) {
            bracket.read(
                            tail.apply(bracket.low()),
                            tail.apply(bracket.middle()),
                            tail.apply(bracket.high()),
                            findings.confidence())
                    .write(wording.levelRow(bracket.p()), findings);
        }
    }

    public void theory(Theory theory) {
        TailTheory formulas = TailTheory.of(event);
        for (double x : levels) {
            theory.asymptotic(wording.tailRow(x), () -> formulas.asymptotic().applyAsDouble(x));
            theory.exact(wording.tailRow(x), () -> formulas.tail().applyAsDouble(x));
        }
        for (Bracket bracket : prepared().brackets()) {
            theory.exact(wording.levelRow(bracket.p()), () -> formulas.level(bracket));
        }
    }
}
