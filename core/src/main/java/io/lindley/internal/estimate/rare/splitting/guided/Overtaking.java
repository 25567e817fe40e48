package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.base.vector.math.Elementary;
import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.List;
import java.util.Objects;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a customer who can be overtaken stays for a time, and the score to expect of those who are still to come.
 * It stays while the work ahead of it, and the work of those who overtake it, keep the servers busy.
 */
final class Overtaking {
    private static final int NODES = 128;

    /** Who goes before a customer. */
    enum Rule {
        HIGHER_CLASS,
        SHORTER_JOB,
        LATER_ARRIVAL,
        /** Everyone, for as long as their job or the customer's lasts. */
        SHARING;

        /** Null for any other discipline. */
        static @Nullable Rule of(Discipline discipline) {
            if (discipline.ranksByClass()) {
                return HIGHER_CLASS;
            }
            if (discipline.equals(Discipline.SRPT) || discipline.equals(Discipline.SJF)) {
                return SHORTER_JOB;
            }
            if (discipline.equals(Discipline.LCFS) || discipline.stacksPreempted()) {
                return LATER_ARRIVAL;
            }
            return discipline.equals(Discipline.PS) ? SHARING : null;
        }
    }

    final Rule rule;
    final boolean preempts;
    final boolean sojourn;
    final double level;
    final Inflow inflow;

    private final int servers;
    private final boolean isolates;
    private final double[] shares;
    private final SizeTable[] classes;

    /** The chance that all servers are busy, over the load. */
    private final double crowding;

    /** The logarithm of the score to expect, at evenly spaced workloads from 0 to the servers' work within the level. */
    private final double[] logValues = new double[NODES + 1];

    private final double spacing;

    Overtaking(PathRules rules, Inflow inflow, double level) {
        QueueModel model = rules.event().model();
        this.inflow = inflow;
        this.level = level;
        rule = Objects.requireNonNull(Rule.of(model.discipline()));
        preempts = !model.discipline().hasWait();
        sojourn = rules.event().measure() == Measure.SOJOURN;
        servers = model.servers();
        isolates = model.discipline().isolates();
        List<CustomerClass> all =
                model.classes().isEmpty() ? List.of(new CustomerClass("all", 1, model.service())) : model.classes();
        shares = all.stream().mapToDouble(CustomerClass::share).toArray();
        classes = all.stream().map(each -> new SizeTable(each.service())).toArray(SizeTable[]::new);
        crowding = FastMath.pow(model.load(), Math.sqrt(2.0 * servers + 2) - 2);
        spacing = servers * (level + inflow.mean()) / NODES;
        tabulate(all);
    }

    /** The workload that a newcomer may have to wait for. Where big jobs are passed, it is that of ordinary ones. */
    double seenWork(double workload, int present) {
        return isolates ? Math.min(workload, 3 * present * inflow.mean()) : workload;
    }

    /** The logarithm of a newcomer's chance of exceeding the level. */
    double logChanceOfNewcomer(double seenWork, double size, int classIndex) {
        double ahead = switch (rule) {
            case HIGHER_CLASS -> seenWork;
            case LATER_ARRIVAL -> preempts ? 0 : seenWork;
            case SHORTER_JOB, SHARING -> preempts ? seenWork * Math.min(1, size / (4 * inflow.mean())) : seenWork;
        };
        return logChance(ahead, size, classIndex, 0);
    }

    /** The same for one who has been there for a time, needs this much more, and has this much work ahead of it. */
    double logChance(double ahead, double remaining, int classIndex, double age) {
        double left = level - age - (sojourn && !preempts ? remaining : 0);
        if (left <= (preempts ? remaining : 0)) {
            return 0;
        }
        double cap = switch (rule) {
            case SHORTER_JOB -> remaining;
            case SHARING -> remaining / 2;
            default -> Math.max(2 * inflow.mean(), (servers * left - ahead) / 8);
        };
        int overtakers = rule == Rule.HIGHER_CLASS ? classIndex : classes.length;
        double first = 0;
        double second = 0;
        double third = 0;
        for (int i = 0; i < overtakers; i++) {
            double beyond =
                    rule == Rule.SHORTER_JOB ? cap * Elementary.exp(Math.max(-700, classes[i].logTail(cap))) : 0;
            first += shares[i] * (classes[i].moment(1, cap) - beyond);
            second += shares[i] * (classes[i].moment(2, cap) - beyond * cap);
            third += shares[i] * (classes[i].moment(3, cap) - beyond * cap * cap);
        }
        double spare = servers - inflow.rate() * first;
        double own = preempts ? (spare + (1 - spare / servers) * crowding) * remaining : 0;
        // Under sharing the work ahead is done beside the customer's own, and otherwise the last of it is.
        double work = rule == Rule.SHARING
                ? Math.max(ahead + remaining, ahead / 2 + own)
                : Math.max(0, ahead - (servers - 1) * inflow.mean() / 2) + own;
        double gap = spare * left - work;
        if (gap <= 0) {
            return 0;
        }
        // A chance that is put far too low loses its paths, so the error of this formula counts as variance too.
        double doubt = servers * inflow.mean() / 2 + (rule == Rule.SHARING ? work / 6 : 0);
        double burst = inflow.dispersion() - 1;
        double variance = doubt * doubt + inflow.rate() * left * Math.max(0, second + burst * first * first);
        double skew = (second > 0 && third > 0 ? third / (3 * second) : 0) + Math.max(0, burst) * first / 2;
        double low = work + inflow.mean();
        double value =
                Deviations.roughLog(low / (low + Math.sqrt(variance) / 2)) - Deviations.rarity(gap, variance, skew);
        for (int i = 0; i < overtakers && (rule == Rule.HIGHER_CLASS || rule == Rule.LATER_ARRIVAL); i++) {
            double chances = inflow.rate() * shares[i] * Math.min(left, low / spare);
            value = Deviations.roughLogSum(value, Deviations.roughLog(chances) + classes[i].logTail(gap));
        }
        return Math.min(0, value);
    }

    /** The logarithm of what the customers of the rest of a cycle will score. */
    double logValue(double seenWork) {
        double place = seenWork / spacing;
        if (place >= NODES) {
            double more = inflow.rate() * (place - NODES) * spacing / (servers - inflow.work());
            return Deviations.roughLogSum(logValues[NODES], Deviations.roughLog(more + 1e-9));
        }
        int node = (int) place;
        return logValues[node] + (place - node) * (logValues[node + 1] - logValues[node]);
    }

    /** Customers score while the workload drains. It may first rise, by small jobs or by one big one. */
    private void tabulate(List<CustomerClass> all) {
        double spare = servers - inflow.work();
        double[] scored = new double[NODES + 1];
        for (int i = 0; i < all.size(); i++) {
            Distribution law = all.get(i).service();
            for (double tail = 1;
                    tail > 1e-120 && law.upperQuantile(Math.min(0.9, 2 * tail)) < servers * level;
                    tail /= 2) {
                double size = law.upperQuantile(0.75 * tail);
                for (int node = 0; node <= NODES; node++) {
                    scored[node] += shares[i] * tail / 2 * FastMath.exp(logChanceOfNewcomer(node * spacing, size, i));
                }
            }
        }
        double cap = Math.max(2 * inflow.mean(), spare * level / 4);
        double lundberg = 2 * spare / (inflow.variance(cap) + 2 * spare * inflow.skew(cap));
        double drained = inflow.rate() * inflow.cycleTime() * scored[0];
        for (int node = 0; node <= NODES; node++) {
            drained += node == 0 ? 0 : inflow.rate() * spacing / spare * scored[node];
            double chances = isolates ? 0 : inflow.rate() * (inflow.cycleTime() + node * spacing / spare);
            double beyond = FastMath.exp(inflow.sizes().logIntegratedTail((NODES - node) * spacing));
            double rising = Math.min(1 / inflow.mean(), chances * beyond / spacing) * spacing * scored[NODES];
            for (int higher = node + 1; higher <= NODES; higher++) {
                double rise = (higher - node) * spacing;
                double reach = FastMath.exp(-lundberg * rise)
                        + chances * FastMath.exp(inflow.sizes().logTail(rise));
                rising += Math.min(1, reach) * spacing * scored[higher];
            }
            logValues[node] = Math.max(SizeTable.NEVER, FastMath.log(drained + rising * inflow.rate() / spare));
        }
    }
}
