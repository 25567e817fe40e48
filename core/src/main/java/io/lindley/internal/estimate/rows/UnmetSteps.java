package io.lindley.internal.estimate.rows;

import io.lindley.internal.estimate.rows.Spells.Spell;
import io.lindley.internal.theory.network.OfferedTimes;
import io.lindley.internal.theory.network.OfferedTimes.Offer;
import io.lindley.network.Network;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the rows of a network may lack, by the rule of {@link UnmetJobs}. The model gives the rate of each long job and of
 * each line, and what one would add to a row's total. The sample variance answers for all of them cut off at the largest
 * addition that the run is sure to meet. What lies beyond that is the shortfall. A branch that a run never takes is one
 * such job.
 */
public final class UnmetSteps {
    /**
     * The lengths of a run, in simulated time.
     *
     * @param path that of one path after its warm-up
     */
    public record Lengths(double run, double path, double warmUp) {}

    /**
     * A customer's own long step.
     *
     * @param slowdown its stay over its size. It slows those who pass it by about as much, in all, as they slow it
     */
    private record Job(Spell spell, double slowdown) {}

    /** A spell, and what it adds to a total. */
    private record Addition(Spell spell, double amount) {}

    /**
     * Those whom a row counts, as far as one station's lines reach them.
     *
     * @param share of the station's visits
     * @param timeout the longest that they wait for it
     */
    private record Exposure(Spells at, double share, double timeout) {}

    private final Network network;
    private final OfferedTimes offered;
    private final Lengths lengths;
    private final double metRate;
    private final List<Spells> stations;

    public UnmetSteps(Network network, OfferedTimes offered, Lengths lengths, double confidence) {
        this.network = network;
        this.offered = offered;
        this.lengths = lengths;
        metRate = UnmetJobs.expected(confidence) / lengths.run;
        stations = IntStream.range(0, network.stations().size())
                .mapToObj(station -> new Spells(network, offered, station, metRate))
                .toList();
    }

    /** The requests of these sources. */
    Customers requests(IntPredicate sources) {
        double rate = IntStream.range(0, network.sources().size())
                .filter(sources)
                .mapToDouble(offered::requestRate)
                .reduce(0, Double::sum);
        List<Offer> steps = offered.all().stream()
                .filter(offer -> sources.test(offer.source()))
                .toList();
        return new Customers(rate, steps);
    }

    /** Their visits to a station. */
    Customers visits(int station, IntPredicate sources) {
        List<Offer> served = offered.servedAt(station).stream()
                .filter(offer -> sources.test(offer.source()))
                .map(offer -> offer.withTimeout(Double.POSITIVE_INFINITY))
                .toList();
        Stream<Offer> called = offered.calledBy(station).stream().filter(offer -> sources.test(offer.source()));
        return new Customers(
                Spells.sum(served, Offer::rate),
                Stream.concat(served.stream(), called).toList());
    }

    /** The requests or the visits that some rows are about. */
    final class Customers {
        private final double rate;
        private final List<Job> jobs = new ArrayList<>();
        private final List<Exposure> exposures = new ArrayList<>();

        private Customers(double rate, List<Offer> steps) {
            this.rate = rate;
            Map<Integer, List<Offer>> byStation = new TreeMap<>();
            for (Offer step : steps) {
                addJobs(step);
                if (step.station() != OfferedTimes.NO_STATION) {
                    byStation
                            .computeIfAbsent(step.station(), unused -> new ArrayList<>())
                            .add(step);
                }
            }
            byStation.forEach((station, visits) -> exposures.add(new Exposure(
                    stations.get(station),
                    Spells.sum(visits, Offer::rate) / stations.get(station).visitRate(),
                    visits.stream().mapToDouble(Offer::timeout).max().orElseThrow())));
        }

        private void addJobs(Offer step) {
            boolean delay = step.station() == OfferedTimes.NO_STATION;
            double slowdown = delay ? 1 : stations.get(step.station()).slowdown();
            String cause = delay
                    ? "long delays"
                    : "long services at station "
                            + network.stations().get(step.station()).name();
            Spells.Shape shape = (each, size) -> {
                double stay = Math.min(size * slowdown, step.timeout());
                return new Spell(cause, each, stay, stay, 0);
            };
            Spells.bands(x -> step.rate() * step.law().tail(x), Spells.typical(step.law()), metRate, shape)
                    .forEach(spell -> jobs.add(new Job(spell, slowdown)));
        }

        /** Of the k-th moment of their sojourn. The waits in a line are about uniform up to its height. */
        Shortfall sojourn(int k) {
            return of(job -> job.slowdown * StrictMath.pow(job.spell.height(), k), (exposure, line) -> {
                        double longest = Math.min(exposure.timeout, exposure.at.patience);
                        double joined = line.inflow() * line.duration();
                        return Math.min(
                                        Math.min(joined / (k + 1), exposure.at.room)
                                                * StrictMath.pow(longestWait(exposure, line), k),
                                        joined * StrictMath.pow(longest, k))
                                * share(exposure, line);
                    })
                    .times(perCustomer());
        }

        /** Of the share of them whose sojourn is above a level. */
        Shortfall tail(double level) {
            return of(job -> job.spell.height() > level ? 1 : 0, (exposure, line) -> {
                        double wait = longestWait(exposure, line);
                        return Math.min(wait, Math.min(exposure.timeout, exposure.at.patience)) > level
                                ? Math.min(line.inflow() * line.duration() * (1 - level / wait), exposure.at.room)
                                        * share(exposure, line)
                                : 0;
                    })
                    .times(perCustomer());
        }

        /** Of the share of them that is lost, gives up, or waits for longer than a timeout or this level. */
        Shortfall failures(double level) {
            return of(job -> 0, (exposure, line) -> {
                        double timeout =
                                exposure.timeout > 0 ? Math.min(exposure.timeout, level) : Double.POSITIVE_INFINITY;
                        double borne =
                                Math.min(Math.min(timeout, exposure.at.patience), exposure.at.room / line.inflow());
                        return line.inflow() * Math.max(0, line.height() - borne) * share(exposure, line);
                    })
                    .times(perCustomer());
        }

        /** Of the k-th moment of their number; with k = 0, of the share of the time in which they have a long line. */
        Shortfall present(int k) {
            return of(job -> k == 0 ? 0 : job.slowdown * job.spell.height(), (exposure, line) -> {
                double inflow = line.inflow() * share(exposure, line);
                double most = Math.min(exposure.at.room, inflow * exposure.at.patience);
                return line.duration()
                        * Math.min(StrictMath.pow(inflow * line.height(), k) / (k + 1), StrictMath.pow(most, k));
            });
        }

        /** Of the number of them in service. */
        Shortfall busy() {
            return of(job -> job.spell.height() / job.slowdown, (exposure, line) -> 0);
        }

        /** A customer who makes many visits to a station is held by one line only once. */
        private double share(Exposure exposure, Spell line) {
            return Math.min(exposure.share, rate / Math.min(line.inflow(), exposure.at.visitRate()));
        }

        private double perCustomer() {
            return rate > 0 ? 1 / rate : 0;
        }

        private Shortfall of(ToDoubleFunction<Job> ofJob, ToDoubleBiFunction<Exposure, Spell> ofLine) {
            return shortfall(Stream.concat(
                            jobs.stream().map(job -> new Addition(job.spell, ofJob.applyAsDouble(job))),
                            exposures.stream()
                                    .flatMap(exposure -> exposure.at.lines().stream()
                                            .map(line -> new Addition(line, ofLine.applyAsDouble(exposure, line)))))
                    .filter(addition -> addition.amount > 0)
                    .sorted(Comparator.comparingDouble(Addition::amount).reversed())
                    .toList());
        }
    }

    /** In a full line at several servers, those that are still free go on serving it. */
    private static double longestWait(Exposure exposure, Spell line) {
        double served = line.inflow() * (1 - line.height() / line.duration());
        return exposure.at.room < Double.POSITIVE_INFINITY && served > 0
                ? Math.min(line.height(), exposure.at.room / served)
                : line.height();
    }

    /** What a total lacks in a unit of time, given the additions to it in descending order. */
    private Shortfall shortfall(List<Addition> additions) {
        double met = 0;
        double rate = 0;
        for (int i = 0; i < additions.size() && met == 0; i++) {
            Addition addition = additions.get(i);
            rate += addition.spell.rate() * (1 - cutShort(addition.spell));
            met = rate >= metRate ? addition.amount : 0;
        }
        Map<String, Double> byCause = new TreeMap<>();
        double all = 0;
        double lasting = 0;
        for (Addition addition : additions) {
            double whole = addition.spell.rate() * addition.amount;
            double cut = cutShort(addition.spell);
            double lacking = whole * (cut + (1 - cut) * Math.max(0, 1 - met / addition.amount));
            byCause.merge(addition.spell.cause(), lacking, Double::sum);
            all += lacking;
            lasting += whole * cut;
        }
        return all > 0
                ? new Shortfall(
                        all,
                        Collections.max(byCause.entrySet(), Map.Entry.comparingByValue())
                                .getKey(),
                        lasting > all / 2)
                : Shortfall.NONE;
    }

    /** The share of a path in which such a spell cannot yet have ended, since the path started empty. */
    private double cutShort(Spell spell) {
        return Math.max(0, Math.min(1, (spell.duration() - lengths.warmUp) / lengths.path));
    }
}
