package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Findings;
import io.lindley.engine.Points;
import io.lindley.engine.Report;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.rows.Sections;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One question about several models, with each estimate's excess over the first model's. All models meet the same
 * customers (common random numbers), so a small difference needs far fewer replications than separate runs would.
 *
 * <p>The question is a {@link Stationary}, {@link Transient}, {@link TransientWindows} or {@link Maxima}, or one of those
 * about a network. In a steady state a replication is 16 arrivals. A budget is that of all the models together, and a
 * relative error is that of the estimates and not of their differences.
 *
 * <pre>{@code
 * List<Report> reports = Differences.of(Stationary.of(today), Stationary.of(faster)).run(engine, budget);
 * Interval gain = reports.get(1).difference(row).orElseThrow();
 * }</pre>
 */
public final class Differences implements Study {
    private static final long serialVersionUID = 1;

    /** Each thread holds a simulator and a tally of every model. */
    private static final int MOST_STUDIES = 100;

    /** The work of a section for the dearest model, in customers, unless a warm-up calls for more. */
    private static final double SECTION_WORK = 0x1p16;

    /** The work of each model in a run that has no budget, in customers. */
    private static final double USUAL_WORK = 5e6;

    /** Draws that are made one by one slow the event engine by about this factor. */
    private static final double SLOWDOWN = 1.5;

    private final Study[] studies;
    private final Memo<List<Study>> points = new Memo<>();

    private Differences(List<? extends Study> studies) {
        this.studies = studies.toArray(Study[]::new);
    }

    /** Compares each of 2 to 100 studies of one class with the first. */
    public static Differences of(Study... studies) {
        return of(List.of(studies));
    }

    /** The same from a list. */
    public static Differences of(List<? extends Study> studies) {
        if (studies.size() < 2 || studies.size() > MOST_STUDIES) {
            throw new BadArgument(
                    "differences", "they compare from 2 to " + MOST_STUDIES + " models, not " + studies.size());
        }
        if (studies.stream().map(Object::getClass).distinct().count() > 1) {
            throw new BadArgument("differences", "every model must be asked the same kind of question");
        }
        return new Differences(studies);
    }

    /** A report for each study, in order. Those after the first have a {@link Report#difference} for each row. */
    public List<Report> run(Engine engine, Budget budget) {
        return reports(engine.run(this, budget));
    }

    /** The same from the report of this study, whose rows have the further key {@code point}. */
    @Internal
    public List<Report> reports(Report whole) {
        return Points.split(whole, whole.estimates().isEmpty() ? List.of(studies) : points());
    }

    private double warmUp() {
        return Stream.of(studies).mapToDouble(Pairing::warmUp).max().orElseThrow();
    }

    /** The studies as they are run. */
    private List<Study> points() {
        return points.get(() -> {
            double warmUp = warmUp();
            return Stream.of(studies)
                    .map(study -> Pairing.paired(study, warmUp))
                    .toList();
        });
    }

    private double highestCost() {
        return points().stream().mapToDouble(Study::cost).reduce(1, Math::max);
    }

    @Override
    public void validate() {
        long rows = 0;
        for (Study study : studies) {
            study.validate();
            if (study instanceof Maxima maxima) {
                maxima.requireRoom(false);
            }
            rows += new Sections(Pairing.rows(study)).rows().size();
            Arguments.requireFewRows("differences", rows);
        }
    }

    @Override
    public String name() {
        return studies[0].name();
    }

    @Override
    public String simulator() {
        return Planner.ENGINE + " on common random numbers";
    }

    @Override
    @Internal
    public String identity() {
        return Stream.of(studies).map(Study::identity).collect(Collectors.joining("; ", "differences of ", ""));
    }

    @Override
    public double cost() {
        return points().stream().mapToDouble(Study::cost).reduce(0, Double::sum);
    }

    @Override
    @Internal
    public long chunkSize() {
        double warmUp = warmUp();
        double section = Stream.of(studies)
                .mapToDouble(study -> Pairing.shortestSection(study, warmUp))
                .reduce(SECTION_WORK / highestCost(), Math::max);
        return PairedTallies.SECTIONS * (long) Math.ceil(section);
    }

    @Override
    @Internal
    public Speed speed() {
        double nanos = SLOWDOWN
                * studies[0]
                        .network()
                        .map(network -> Speeds.ofNetwork(network).nanosEach())
                        .orElseGet(() -> Speeds.stationNanos(studies[0].model().orElseThrow()));
        double warming = points().stream()
                .filter(Pairing::warmsUp)
                .mapToDouble(Study::cost)
                .sum();
        return Speed.onePath(nanos).plusEachChunk(nanos * PairedTallies.SECTIONS * warmUp() * warming);
    }

    @Override
    @Internal
    public long defaultReplications() {
        double usual = USUAL_WORK / highestCost();
        return Arguments.roundCount(Math.max(usual, Math.min(Speeds.ENOUGH_PATHS, 20 * usual)));
    }

    @Override
    public Worker worker(RandomStream stream) {
        return new PairedTallies(points()).worker(stream);
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        new PairedTallies(points()).estimate(tally, findings);
    }

    @Override
    public void theory(Theory theory) {
        for (int index = 0; index < studies.length; index++) {
            studies[index].theory(Points.theory(theory, index));
        }
    }
}
