package io.lindley.internal.estimate.rows;

import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.network.OfferedTimes;
import io.lindley.internal.theory.network.OfferedTimes.Offer;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The rare long spells at one station of a network, in the fluid limit: lines behind long services, calls, pauses and
 * bursts. While the work that comes exceeds what is done, the wait grows in proportion, and then the spare capacity drains it.
 */
final class Spells {
    /**
     * The spells of one narrow band of lengths.
     *
     * @param rate how many begin in a unit of time
     * @param height the longest wait in one, or the length of a single job
     * @param inflow the rate at which visits join it
     */
    record Spell(String cause, double rate, double duration, double height, double inflow) {}

    /** Makes the spell of this size that begins at this rate. */
    interface Shape {
        Spell of(double rate, double size);
    }

    /** The ratio of the sizes at the two ends of a band. */
    private static final double BAND = 1.15;

    private static final int MOST_BANDS = 400;

    /** The bands end where spells are this much rarer than those that the run meets. */
    private static final double NEGLIGIBLE = 1e-8;

    private final List<Spell> lines = new ArrayList<>();
    private final StationModel station;
    private final Facility facility;
    private final double metRate;
    private final double visitRate;
    private final double load;
    private final boolean limited;

    /** The queues that do not help each other, and the servers of each. */
    private final double queues;

    private final double servers;

    /** The most visits at one such queue; infinite if nothing bounds them. */
    final double room;

    /** About the longest that a visit waits; infinite if nobody gives up. */
    final double patience;

    /** @param metRate the least rate of something that the run can be trusted to meet */
    Spells(Network network, OfferedTimes offered, int index, double metRate) {
        this.metRate = metRate;
        station = network.stations().get(index);
        facility = station.facility();
        visitRate = sum(offered.servedAt(index), Offer::rate);
        load = Math.min(1, offered.load(index));
        queues = facility.dispatch().isBlind() ? facility.queues() : 1;
        servers = facility.meanServers() / queues;
        boolean closed = network.sources().stream().allMatch(source -> source.users() > 0);
        room = Math.min(
                closed ? sum(network.sources(), SourceModel::users) : Double.POSITIVE_INFINITY,
                facility.isBounded() && !station.blocks()
                        ? (double) facility.capacity() * Math.max(1, facility.replicas()) / queues
                        : Double.POSITIVE_INFINITY);
        patience = station.abandons() ? station.patience().orElseThrow().mean() : Double.POSITIVE_INFINITY;
        limited = load == 1 || Math.min(room, patience) < Double.POSITIVE_INFINITY;
        if (visitRate > 0) {
            addPauses();
        }
        if (visitRate > 0 && facility.servers() < QueueModel.UNLIMITED) {
            addBlockages(offered.servedAt(index), offered.calledBy(index));
            for (int source = 0; source < network.sources().size(); source++) {
                addBursts(network.sources().get(source), source, offered.servedAt(index));
            }
        }
    }

    static <T> double sum(List<T> terms, ToDoubleFunction<T> value) {
        return terms.stream().mapToDouble(value).reduce(0, Double::sum);
    }

    List<Spell> lines() {
        return lines;
    }

    double visitRate() {
        return visitRate;
    }

    /** The time until a job and its line are gone, over the job's size. */
    private double stretch() {
        return limited ? 1 : Math.max(1, 1 / (servers * (1 - load)));
    }

    /** The time for which a job stays, over its size. Those that pass it make that longer. */
    double slowdown() {
        return facility.discipline().passesBigJobs() ? stretch() : 1;
    }

    /**
     * Cuts a law of sizes into bands, from the largest size that the run is sure to meet. Each band stands at its upper end,
     * so that a row which lacks a whole branch still reaches its true value.
     *
     * @param rateAbove the rate of the spells above a size
     */
    static List<Spell> bands(DoubleUnaryOperator rateAbove, double typical, double metRate, Shape shape) {
        List<Spell> bands = new ArrayList<>();
        double low = typical / 16;
        while (low > 0 && rateAbove.applyAsDouble(2 * low) > metRate) {
            low *= 2;
        }
        double above = low > 0 ? rateAbove.applyAsDouble(low) : 0;
        for (int band = 0; band < MOST_BANDS && above > NEGLIGIBLE * metRate; band++, low *= BAND) {
            double beyond = rateAbove.applyAsDouble(low * BAND);
            if (beyond < above) {
                bands.add(shape.of(above - beyond, low * BAND));
                above = beyond;
            }
        }
        return bands;
    }

    /** The median of the values above 0. */
    static double typical(Distribution law) {
        return law.tail(0) > 0 ? law.upperQuantile(law.tail(0) / 2) : 0;
    }

    /**
     * A line grows once long jobs hold so many places that the rest cannot carry the load (Foss and Korshunov 2006). The
     * last of those jobs finds a Poisson number of places that will be held for as long as its own.
     */
    private void addBlockages(List<Offer> served, List<Offer> called) {
        if (facility.discipline().passesBigJobs() || facility.hasServerForAll()) {
            return;
        }
        // A visit keeps its server through its service, whatever its caller's timeout.
        List<Offer> holding = Stream.concat(
                        served.stream().map(offer -> offer.withTimeout(Double.POSITIVE_INFINITY)), called.stream())
                .toList();
        double places =
                Math.max(Math.max(1, Math.rint(servers)), facility.discipline().limit());
        double needed = Math.max(1, places - Math.floor(load * places + 1e-9));
        double overload = Math.max(0, Math.min(1, 1 - (places - needed) / (load * places)));
        DoubleUnaryOperator rateAbove = x -> {
            double rate = sum(
                    holding,
                    offer -> x < offer.timeout() ? offer.rate() * offer.law().tail(x) : 0);
            double held = needed == 1
                    ? 0
                    : sum(
                            holding,
                            offer -> x < offer.timeout()
                                    ? offer.rate() * offer.law().integratedTail(x)
                                    : 0);
            return needed == 1
                    ? rate
                    : rate * UnmetJobs.poissonTail(Math.min(held / queues, load * places), (int) needed - 1);
        };
        double typical = holding.stream()
                .mapToDouble(offer -> typical(offer.law()))
                .filter(size -> size > 0)
                .min()
                .orElse(0);
        String cause = (called.isEmpty() ? "long services at station " : "long services or calls at station ")
                + station.name();
        lines.addAll(bands(
                rateAbove,
                typical,
                metRate,
                (rate, size) -> new Spell(cause, rate, size * stretch(), size * overload, visitRate / queues)));
    }

    /** Replicas that help each other hide a pause from all but those who are already at the one that stops. */
    private void addPauses() {
        facility.pauses()
                .filter(pauses -> queues == facility.queues())
                .ifPresent(pauses -> lines.addAll(bands(
                        x -> queues * pauses.down().tail(x) / pauses.cycle(),
                        typical(pauses.down()),
                        metRate,
                        (rate, size) -> new Spell(
                                "long pauses of station " + station.name(),
                                rate,
                                limited ? size : size / (1 - load),
                                size,
                                visitRate / queues))));
    }

    /** A burst first fills the idle servers, as it would infinitely many, and only then builds a line. */
    private void addBursts(SourceModel source, int number, List<Offer> served) {
        ArrivalProcess arrivals = source.arrivals()
                .filter(each -> each.kind() == ArrivalProcess.Kind.MMPP)
                .orElse(null);
        if (arrivals == null || load == 1) {
            return;
        }
        double share = sum(served, offer -> offer.source() == number ? offer.rate() : 0) / visitRate;
        double service = load * facility.meanServers() / visitRate;
        double cycle = arrivals.arrivalsInCycle() / arrivals.rate();
        double[] rates = arrivals.rates();
        double[] stays = arrivals.stays();
        for (int phase = 0; phase < rates.length; phase++) {
            double surplus = load * (1 + share * (rates[phase] / arrivals.rate() - 1)) - 1;
            if (surplus > 0) {
                double stay = stays[phase];
                double filling = service * StrictMath.log1p((1 - load) / surplus);
                double stretch = limited ? 1 : 1 + surplus / (1 - load);
                lines.addAll(bands(
                        x -> StrictMath.exp(-(filling + x) / stay) / cycle,
                        stay,
                        metRate,
                        (rate, size) -> new Spell(
                                "long bursts of source " + source.name(),
                                rate,
                                size * stretch,
                                size * surplus,
                                visitRate / load)));
            }
        }
    }
}
