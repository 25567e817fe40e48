package io.lindley.runner.html;

import io.lindley.base.text.Numbers;
import java.util.List;
import java.util.Map;

/**
 * The words on the plots of one quantity. A quantity is named SUBJECT_STATISTIC, as in wait_quantile, and one that is
 * not listed here is shown under its own name.
 *
 * @param order the k of a moment
 */
record Wording(String quantity, int order, Topic topic) {
    /** The end of the name of a quantity's difference. */
    static final String DIFFERENCE = "_difference";

    private static final Map<String, String> SUBJECTS = Map.of(
            "queue", "queue length",
            "arrival_queue", "queue length at arrivals",
            "sojourn", "sojourn time",
            "departures", "number of departures",
            "first_departure", "time of first departure",
            "age", "age of the service under way",
            "residual", "residual of the service under way",
            "length", "length of the service under way",
            "preempted_residual", "residual of a preempted service");

    /** The title and the y axis of the quantities that are a whole name. */
    private static final Map<String, List<String>> WHOLE_NAMES = Map.ofEntries(
            Map.entry("loss_probability", List.of("share of arrivals that are lost", "P(lost)")),
            Map.entry("abandon_probability", List.of("share of arrivals that abandon", "P(abandons)")),
            Map.entry("failure_probability", List.of("share of requests that fail", "P(fails)")),
            Map.entry("idle_probability", List.of("probability that nobody is present", "P(idle)")),
            Map.entry("service_level", List.of("share of arrivals whose service begins within x", "service level")),
            Map.entry("throughput", List.of("throughput", "completions per unit of time")),
            Map.entry("utilisation", List.of("utilisation", "share of time that a server is busy")),
            Map.entry("ruin_probability", List.of("probability of ruin", "P(ruin)")),
            Map.entry("capital", List.of("capital for a given probability of ruin", "initial capital u")),
            Map.entry("mean_time", List.of("mean time until the queue passes x", "mean time")),
            Map.entry("lost", List.of("customers lost", "customers")),
            Map.entry("abandoned", List.of("customers who abandoned", "customers")));

    private static final Map<String, String> KEYS = Map.of(
            "t", "time t",
            "from", "start of the window",
            "q", "rate q of the exponential time",
            "x", "level x",
            "n", "customers present n",
            "u", "initial capital u",
            "p", "probability p");

    String title() {
        String title = words() + topic.horizon();
        return Character.toUpperCase(title.charAt(0)) + title.substring(1);
    }

    private String words() {
        if (isDifference()) {
            return "difference from the first point: " + plain().words();
        }
        if (WHOLE_NAMES.containsKey(quantity)) {
            return WHOLE_NAMES.get(quantity).get(0);
        }
        String subject = subject();
        return switch (statistic()) {
            case "moment" ->
                switch (order) {
                    case 1 -> "mean " + subject;
                    case 2 -> "second moment of the " + subject;
                    default -> "moment " + order + " of the " + subject;
                };
            case "mean" -> "mean " + subject;
            case "max" -> "largest " + subject;
            case "pmf", "cdf" -> "distribution of the " + subject;
            case "tail", "variance", "covariance" -> statistic() + " of the " + subject;
            case "quantile" -> "percentiles of the " + subject;
            case "probability" ->
                isLoss() ? "share of arrivals that are lost" : "probability that the " + subject + " passes x";
            case "level" ->
                isLoss()
                        ? "capacity for a given share of lost arrivals"
                        : "level that the " + subject + " passes with probability p";
            default -> quantity.replace('_', ' ');
        };
    }

    String yLabel() {
        if (isDifference()) {
            return "difference";
        }
        if (WHOLE_NAMES.containsKey(quantity)) {
            return WHOLE_NAMES.get(quantity).get(1);
        }
        String subject = subject().replaceFirst(" (of (the|a) |at ).*", "");
        return switch (statistic()) {
            case "moment" -> "E[" + subject + (order == 1 ? "" : power()) + "]";
            case "mean" -> "E[" + subject + "]";
            case "pmf" -> "P(" + subject + " = n)";
            case "cdf" -> "P(" + subject + " ≤ x)";
            case "tail", "probability" -> isLoss() ? "P(lost)" : "P(" + subject + " > x)";
            case "quantile", "max", "level" -> isLoss() ? "capacity" : subject;
            case "variance", "covariance" -> statistic();
            default -> quantity.replace('_', ' ');
        };
    }

    String xLabel(String key) {
        if (key.equals("p") && isQuantile()) {
            return "percentile";
        }
        if (key.equals("n") && quantity.equals("departures_pmf")) {
            return "departures n";
        }
        return key.equals("x") && isLoss() ? "capacity" : KEYS.getOrDefault(key, key);
    }

    /** How a key's value is named in a title or a legend. */
    String label(String key, String value) {
        if (key.equals("p") && isQuantile()) {
            return "p" + Numbers.text(100 * Double.parseDouble(value), 10);
        }
        return key + "=" + value;
    }

    /** Whether it is a probability that falls with a level. */
    boolean isTail() {
        return statistic().equals("tail") || quantity.equals("probability") || quantity.equals("ruin_probability");
    }

    boolean isQuantile() {
        return plain().statistic().equals("quantile");
    }

    boolean isDifference() {
        return quantity.endsWith(DIFFERENCE);
    }

    /** The wording of the quantity itself, if this is that of its difference. */
    private Wording plain() {
        return isDifference()
                ? new Wording(quantity.substring(0, quantity.length() - DIFFERENCE.length()), order, topic)
                : this;
    }

    /** Plots of a lower rank come earlier on a page. */
    int rank() {
        return isQuantile() || plain().quantity.equals("service_level") ? 0 : order <= 1 ? 1 : 2;
    }

    /** Whether its values are the probabilities of one distribution, which lie between 0 and 1 and are read linearly. */
    boolean isDistribution() {
        return statistic().equals("pmf") || statistic().equals("cdf");
    }

    String asymptote() {
        return quantity.startsWith("max_") ? "extreme-value limit" : "asymptote";
    }

    private boolean isLoss() {
        return topic.event().equals("loss");
    }

    private String power() {
        return order < 10 ? String.valueOf("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(order)) : "^" + order;
    }

    private String statistic() {
        return quantity.substring(quantity.lastIndexOf('_') + 1);
    }

    private String subject() {
        String prefix = quantity.substring(0, Math.max(0, quantity.lastIndexOf('_')));
        String event = topic.event().isEmpty() ? "value" : topic.event().replace('-', '_');
        return named(prefix.isEmpty() ? event : prefix.equals("max") ? "max_" + event : prefix);
    }

    private static String named(String subject) {
        if (subject.startsWith("max_")) {
            return "largest " + named(subject.substring("max_".length()));
        }
        if (subject.startsWith("cycle_")) {
            return "largest " + named(subject.substring("cycle_".length())) + " of a busy cycle";
        }
        return SUBJECTS.getOrDefault(subject, subject.replace('_', ' '));
    }
}
