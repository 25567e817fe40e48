package io.lindley.internal.theory;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Empirical;
import io.lindley.distribution.Laws;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A question in the command line's words, answered by theory alone. {@code atoms(1:2:2)} is an empirical law. */
final class TheoryQuery {
    private final String command;
    private final Map<String, String> flags = new HashMap<>();
    private final List<CustomerClass> classes = new ArrayList<>();
    private final TransientTheory atTimes;
    private final StationaryTheory stationary;
    private final BusyPeriodTheory busyPeriod;
    private final FirstDepartureTheory firstDeparture;
    private final MaximaTheory maxima;

    TheoryQuery(String line) {
        String[] words = line.split(" ", -1);
        command = words[0];
        for (int i = 1; i < words.length; i += 2) {
            flags.put(words[i].substring(2), words[i + 1]);
            if (words[i].equals("--class")) {
                classes.add(CustomerClass.parse(words[i + 1], TheoryQuery::law));
            }
        }
        QueueModel model = model();
        atTimes = new TransientTheory(model, number("initial-work", 0), (int) number("initial-customers", 0));
        stationary = new StationaryTheory(model);
        busyPeriod = new BusyPeriodTheory(model, number("initial-work", 0));
        firstDeparture = new FirstDepartureTheory(model);
        String event = flags.getOrDefault("event", "");
        String of = flags.getOrDefault("of", event.matches("(cycle|max)-.*") ? event.replaceAll(".*-", "") : "wait");
        MaximaTheory.Of subject = MaximaTheory.Of.valueOf(of.toUpperCase(Locale.ROOT));
        maxima = flags.containsKey("time")
                ? MaximaTheory.overTime(model, subject, number("time", 0))
                : flags.containsKey("customers")
                        ? MaximaTheory.overCustomers(model, subject, number("customers", 0))
                        : MaximaTheory.overCycles(model, subject, number("cycles", 1));
    }

    private double number(String flag, double otherwise) {
        return flags.containsKey(flag) ? Double.parseDouble(flags.get(flag).replace("inf", "Infinity")) : otherwise;
    }

    QueueModel model() {
        ArrivalProcess arrivals = ArrivalProcess.parse(flags.getOrDefault("arrivals", "exp(rate=1)"), TheoryQuery::law);
        QueueModel model = (classes.isEmpty()
                        ? QueueModel.of(arrivals, law(flags.get("service")))
                        : QueueModel.of(arrivals, classes))
                .with(Dispatch.parse(flags.getOrDefault("dispatch", "none")))
                .withCapacity((int) number("capacity", QueueModel.UNLIMITED))
                .with(Discipline.parse(flags.getOrDefault("discipline", "fcfs")))
                .withServers((int) number("servers", 1))
                .with(flags.containsKey("batch") ? Batch.parse(flags.get("batch")) : Batch.NONE);
        model = flags.containsKey("patience") ? model.withPatience(law(flags.get("patience"))) : model;
        return flags.containsKey("load") ? model.withLoad(number("load", 0)) : model;
    }

    private static Distribution law(String text) {
        if (!text.startsWith("atoms(")) {
            return Laws.parse(text);
        }
        String[] values = text.substring(6, text.length() - 1).split(":", -1);
        return Empirical.of(
                Arrays.stream(values).mapToDouble(Double::parseDouble).toArray(), "atoms");
    }

    /** A row such as {@code queue_pmf t=2 n=1}. */
    double row(String text) {
        String[] words = text.split(" ", -1);
        Map<String, Double> at = new HashMap<>();
        for (int i = 1; i < words.length; i++) {
            String[] pair = words[i].split("=", -1);
            at.put(pair[0], Double.parseDouble(pair[1]));
        }
        int k = at.getOrDefault("k", 0.0).intValue();
        int n = at.getOrDefault("n", 0.0).intValue();
        double x = at.getOrDefault("x", at.getOrDefault("p", at.getOrDefault("lag", 0.0)));
        TransientTheory.Epoch epoch =
                at.containsKey("q") ? atTimes.atExponentialTime(at.get("q")) : atTimes.at(at.getOrDefault("t", 0.0));
        if (words[0].matches("(wait|sojourn)_(moment|tail|quantile|level)")) {
            CustomerTheory steady =
                    at.containsKey("class") ? stationary.ofClass(at.get("class").intValue() - 1) : stationary;
            return ofCustomer(command.equals("transient") ? epoch.customer() : steady, words[0], k, x);
        }
        return switch (command) {
            case "transient" -> atTime(epoch, words[0], k, n, x);
            case "stationary" -> inSteadyState(words[0], k, n, x);
            default -> other(words[0], k, x);
        };
    }

    private static double ofCustomer(CustomerTheory customer, String quantity, int k, double x) {
        return switch (quantity) {
            case "wait_moment" -> customer.waitMoment(k);
            case "wait_tail" -> customer.waitTail(x);
            case "wait_quantile" -> customer.waitQuantile(x);
            case "wait_level" -> customer.waitLevel(x);
            case "sojourn_moment" -> customer.sojournMoment(k);
            case "sojourn_tail" -> customer.sojournTail(x);
            case "sojourn_quantile" -> customer.sojournQuantile(x);
            default -> customer.sojournLevel(x);
        };
    }

    private static double atTime(TransientTheory.Epoch epoch, String quantity, int k, int n, double x) {
        return switch (quantity) {
            case "workload_moment" -> epoch.workloadMoment(k);
            case "workload_tail" -> epoch.workloadTail(x);
            case "workload_quantile" -> epoch.workloadQuantile(x);
            case "workload_level" -> epoch.workloadLevel(x);
            case "idle_probability" -> epoch.idleProbability();
            case "queue_moment" -> epoch.queueMoment(k);
            case "queue_pmf" -> epoch.queuePmf(n);
            default -> throw new IllegalArgumentException(quantity);
        };
    }

    private double inSteadyState(String quantity, int k, int n, double x) {
        return switch (quantity) {
            case "queue_pmf" -> stationary.queuePmf(n);
            case "arrival_queue_pmf" -> stationary.arrivalQueuePmf(n);
            case "queue_moment" -> stationary.queueMoment(k);
            case "workload_moment" -> stationary.workloadMoment(k);
            case "workload_tail" -> stationary.workloadTail(x);
            case "workload_covariance" -> stationary.workloadCovariance(x);

            case "wait_asymptote" -> stationary.asymptoticWaitTail(x);

            case "loss_probability" -> stationary.lossProbability();
            case "abandon_probability" -> stationary.abandonProbability();
            case "throughput" -> stationary.throughput();
            case "utilisation" -> stationary.utilisation();
            case "sojourn_asymptote" -> stationary.asymptoticSojournTail(x);
            case "age_mean" -> stationary.ageMean(n);
            case "residual_mean" -> stationary.residualMean(n);
            case "length_mean" -> stationary.lengthMean(n);
            case "age_cdf" -> stationary.ageCdf(n, x);
            case "residual_cdf" -> stationary.residualCdf(n, x);
            case "length_cdf" -> stationary.lengthCdf(n, x);
            case "preempted_residual_mean" -> stationary.preemptedResidualMean();
            case "preempted_residual_cdf" -> stationary.preemptedResidualCdf(x);
            default -> throw new IllegalArgumentException(quantity);
        };
    }

    private double other(String quantity, int k, double x) {
        return switch (quantity) {
            case "busy_period_moment" -> busyPeriod.moment(k);
            case "busy_period_tail" -> busyPeriod.tail(x);
            case "busy_period_asymptote" -> busyPeriod.asymptoticTail(x);
            case "first_departure_mean" -> firstDeparture.mean();
            case "first_departure_variance" -> firstDeparture.variance();
            case "first_departure_tail" -> firstDeparture.tail(x);
            case "first_departure_asymptote" -> firstDeparture.asymptoticTail(x);
            case "busy_period_level" -> busyPeriod.level(x);
            case "max_mean" -> maxima.mean();
            case "max_tail" -> maxima.tail(x);
            case "max_quantile" -> maxima.quantile(x);
            case "limit_mean" -> maxima.asymptoticMean();
            case "limit_tail" -> maxima.asymptoticTail(x);
            case "limit_quantile" -> maxima.asymptoticQuantile(x);
            case "probability" ->
                switch (flags.get("event")) {
                    case "wait" -> stationary.waitTail(x);
                    case "first-departure" -> firstDeparture.tail(x);
                    default -> maxima.tail(x);
                };
            default -> throw new IllegalArgumentException(quantity);
        };
    }
}
