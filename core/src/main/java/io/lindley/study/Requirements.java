package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.BasicParts;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import java.util.List;

/** What the questions need of a model before they have a meaning, or fit in memory. */
final class Requirements {
    private static final double HIGHEST_LOAD = 0.999999;

    /** What a customer costs in the event engine, with room for its arrays to grow. */
    private static final double BYTES_A_CUSTOMER = 110;

    private static final double MOST_CHANGES_AN_ARRIVAL = 1e4;

    private Requirements() {}

    /** Whether the queue, left to itself, settles down. */
    static boolean hasSteadyState(QueueModel model) {
        boolean impatient = model.abandons()
                && Double.isFinite(model.patience().orElseThrow().mean());
        return model.isSteady()
                && Double.isFinite(model.service().mean())
                && model.arrivalRate() > 0
                && (model.saturation() < 1 || model.facility().isBounded() || impatient);
    }

    static void steadyState(QueueModel model, String flag, String instead) {
        constantRate(model, "steady state", instead);
        String load = "the load is " + Numbers.text(model.load(), 12)
                + (model.facility().pace() == 1
                        ? ""
                        : ", which is " + Numbers.text(model.saturation(), 6)
                                + " of what the servers can do at their pace");
        if (model.arrivalRate() == 0 && model.saturation() < 1) {
            throw new BadArgument("arrivals", "the mean gap is infinite, so there is no steady state; " + instead);
        }
        if (!hasSteadyState(model)) {
            String why = Double.isInfinite(model.service().mean())
                    ? ", since the mean service time is infinite, so there is no steady state"
                    : model.patience().isPresent() && !model.abandons()
                            ? ", and under " + model.discipline()
                                    + " every service begins at once, so nobody gives up and there is no steady state"
                            : ", and a queue has a steady state only at a load below 1, or with a capacity or a patience"
                                    + (model.abandons() ? " that has a mean" : "");
            throw new BadArgument(flag, load + why + "; " + instead);
        }
        if (model.servesEveryone() && model.saturation() > HIGHEST_LOAD + 1e-12) {
            throw new BadArgument(flag, load + ", and above 0.999999 the busy cycles are too long to simulate");
        }
        LongGaps.requireDrained(model, instead);
    }

    /** Refuses a profile or a schedule that does not repeat, for a question that has no horizon. */
    static void constantRate(QueueModel model, String what, String instead) {
        if (!model.arrivalProcess().isSteady()) {
            throw new BadArgument(
                    "arrivals", "a profile changes with time, so without a period it has no " + what + "; " + instead);
        }
        if (!model.isSteady()) {
            throw new BadArgument(
                    "servers", "a schedule changes with time, so without a period it has no " + what + "; " + instead);
        }
    }

    /** Refuses parts that do not go together, and servers that change so often that a run would do little else. */
    static void soundFacility(QueueModel model) {
        Facility facility = model.facility();
        facility.validate();
        double changes =
                facility.changeRate() * model.arrivalProcess().gapShape().mean();
        if (changes > MOST_CHANGES_AN_ARRIVAL) {
            throw new BadArgument(
                    facility.pauses().isPresent() ? "up" : "servers",
                    "the servers would pause or change about " + Numbers.text(changes, 2)
                            + " times between arrivals, and the limit is 10,000; check the unit of time");
        }
    }

    /** Refuses the parts of a station that a question has no method for. */
    static void basicParts(QueueModel model, String question) {
        model.facility().validate();
        if (BasicParts.only(model)) {
            return;
        }
        String flag = model.facility().furtherParts(Distribution::toString).keySet().stream()
                .filter(part -> !part.equals("dispatch"))
                .findFirst()
                .orElse(model.arrivalProcess().repeats() ? "arrivals" : "servers");
        throw new BadArgument(
                flag,
                "`" + question + "` takes no replicas, schedule, period, pauses, speed or joint service; "
                        + "`stationary`, `transient` and `maxima` do");
    }

    /** Refuses the workload where it has no meaning. */
    static void workload(QueueModel model) {
        if (model.facility().together() > 1) {
            throw new BadArgument(
                    "of",
                    "those who are served together share one service, so there is no workload; ask for the queue");
        }
    }

    static void singleWait(QueueModel model, String instead) {
        if (!model.discipline().reportsWait()) {
            throw new BadArgument(
                    "of",
                    "under " + model.discipline() + " a customer has no single wait before its service; " + instead);
        }
    }

    /** Refuses a model in which later arrivals may keep a customer for ever. */
    static void endOfStay(QueueModel model, String instead) {
        if (model.facility().meanServers() == 0) {
            throw new BadArgument("servers", "the schedule ends with no server, so a stay need not end; " + instead);
        }
        boolean bounded = model.facility().isBounded() || model.facility().hasServerForAll();
        boolean leaves = model.abandons() && model.discipline().hasWait();
        if (!model.discipline().overtakes() || bounded || leaves) {
            return;
        }
        boolean byClass = model.discipline().ranksByClass() && Double.isFinite(model.load());
        double load = byClass ? loadAboveLastClass(model) : model.saturation();
        if (load >= 1) {
            throw new BadArgument(
                    "of",
                    "the load " + (byClass ? "of the classes above the last " : "")
                            + (model.isSteady() ? "is " : "ends at ")
                            + Numbers.text(load, 6) + ", and at a load of 1 or more a stay under "
                            + model.discipline() + " need not end; " + instead);
        }
    }

    private static double loadAboveLastClass(QueueModel model) {
        List<CustomerClass> classes = model.classes();
        double work = classes.subList(0, classes.size() - 1).stream()
                .mapToDouble(each -> each.share() * each.service().mean())
                .reduce(0, Double::sum);
        return model.arrivalRate()
                * work
                / model.facility().meanServers()
                / model.facility().pace();
    }

    /** About the most customers that the flow of work alone leaves in the system up to this time. */
    static double backlog(QueueModel model, double time, double initialCustomers) {
        ArrivalProcess arrivals = model.arrivalProcess();
        double served = Math.min(model.servers(), model.facility().meanServers())
                * model.facility().pace()
                / model.service().mean();
        double[] rates = !arrivals.isSteady() ? arrivals.rates() : new double[] {arrivals.rate()};
        double[] stays = !arrivals.isSteady() ? arrivals.stays() : new double[] {time};
        double now = initialCustomers;
        double most = now;
        double left = time;
        for (int phase = 0; phase < rates.length && left > 0; phase++) {
            double rate = rates[phase] * model.batch().mean();
            double span = Math.min(left, stays[phase]);
            now = Math.max(0, now + (rate - served) * span);
            double inService = Math.min(
                    model.servers(), rate * Math.min(span, model.service().mean()));
            double patient = model.abandons()
                    ? initialCustomers + rate * model.patience().orElseThrow().mean()
                    : now;
            most = Math.max(most, Math.min(now, patient) + inService);
            left -= stays[phase];
        }
        // A line of impatient customers holds only those who came within about one patience.
        double kept =
                model.abandons() ? Math.min(time, model.patience().orElseThrow().mean()) : time;
        return Math.min(Math.max(most, LongGaps.backlog(model, kept)), model.capacity());
    }

    /** Refuses a question whose paths, one on each core, need more than the JVM may have. */
    static void memory(String flag, double customers) {
        double bytes = customers * BYTES_A_CUSTOMER;
        double available = (double) Runtime.getRuntime().maxMemory();
        int threads = Runtime.getRuntime().availableProcessors();
        if (bytes * threads > 0.8 * available) {
            throw new BadArgument(
                    flag,
                    "a queue of about " + Numbers.text(customers, 2) + " customers needs "
                            + (long) Math.ceil(bytes / 0.8 / 0x1p20) + " MB on each of " + threads
                            + " cores, and Java may use " + (long) (available / 0x1p20)
                            + " MB; raise that with JAVA_OPTS=-Xmx, or ask for less");
        }
    }
}
