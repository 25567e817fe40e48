package io.lindley.runner.output;

import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.engine.Report;
import io.lindley.model.CustomerClass;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.random.Generator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the heading of a report says about the model, the question and the run. */
public final class Facts {
    private static final int LOAD_DIGITS = 6;
    private static final int MOMENT_DIGITS = 5;

    /** A parameter with more digits than people type, as a rate has once --load has scaled it. */
    private static final Pattern COMPUTED =
            Pattern.compile("(?<=[=:])(?=[\\d.]{14})\\d+\\.\\d+(e-?\\d{1,3})?(?=[,:)])");

    /** More than twelve values in a row, as a day's profile has. Its groups are the first three and the last. */
    private static final Pattern LONG_LIST =
            Pattern.compile("(?<==)((?:[\\d.e+-]++:){3})(?:[\\d.e+-]++:){9,}+([\\d.e+-]++)");

    private Facts() {}

    public static List<Fact> of(Report report) {
        List<Fact> facts = new ArrayList<>();
        report.study().model().ifPresent(model -> facts.addAll(of(model)));
        Optional<Network> network = report.study().network();
        network.ifPresent(each -> facts.addAll(of(each)));
        NetworkText.busiest(report.estimates())
                .ifPresent(name -> facts.add(new Fact("network", "bottleneck " + name, "bottleneck", name)));
        Map<String, String> details = new LinkedHashMap<>(report.study().details());
        boolean ofAnInsurer = details.containsKey("claims");
        if (ofAnInsurer) {
            facts.addAll(takeInsurer(details));
        }
        facts.add(new Fact("question", report.study().name()));
        details.forEach((key, value) -> {
            String name = key.replace('_', ' ');
            facts.add(new Fact("question", name + " " + value, key.equals("method") ? name : "", value));
        });
        if (report.ending() == Report.Ending.EXACT_ONLY) {
            facts.addAll(List.of(new Fact("run", "exact values only"), seconds(report.seconds())));
            return facts;
        }
        String replications = Long.toString(report.replications());
        facts.add(new Fact("run", replications + " replications", "replications", replications));
        facts.add(new Fact(
                "run",
                report.customers() + (ofAnInsurer ? " claims" : network.isPresent() ? " requests" : " customers")));
        facts.add(seconds(report.seconds()));
        facts.add(new Fact("run", count(report.threads(), "thread")));
        if (!report.simulator().isEmpty()) {
            facts.add(new Fact("run", report.simulator()));
        }
        facts.add(new Fact("run", Words.of(report.kernels()) + " kernels"));
        String generator = report.generator() == Generator.SPLITMIX ? "" : " of " + Words.of(report.generator());
        facts.add(new Fact("run", "seed " + report.seed() + generator));
        return facts;
    }

    /** Takes out of a question's details those that describe an insurer, which get lines of their own as a queue does. */
    private static List<Fact> takeInsurer(Map<String, String> details) {
        String premium = Numbers.text(Numbers.parse(String.valueOf(details.remove("premium"))), LOAD_DIGITS);
        List<Fact> facts = new ArrayList<>(List.of(
                new Fact("claims", String.valueOf(details.remove("claims"))),
                new Fact("arrivals", String.valueOf(details.remove("arrivals"))),
                new Fact("premium", premium + " a unit of time", "premium", premium)));
        Optional.ofNullable(details.remove("loading"))
                .ifPresent(loading -> facts.add(new Fact("premium", "loading " + loading, "loading", loading)));
        return facts;
    }

    private static List<Fact> of(Network network) {
        double rate = network.sources().stream().mapToDouble(SourceModel::rate).sum();
        long users = network.sources().stream().mapToLong(SourceModel::users).sum();
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("network", count(network.sources().size(), "source")));
        facts.add(new Fact("network", count(network.stations().size(), "station")));
        if (rate > 0) {
            facts.add(new Fact("network", "arrival rate " + ReportText.rounded(rate, LOAD_DIGITS)));
        }
        if (users > 0) {
            facts.add(new Fact("network", count(users, "user")));
        }
        return facts;
    }

    public static List<Fact> of(QueueModel model) {
        List<Fact> facts = new ArrayList<>();
        Optional<Distribution> gaps = model.arrivalProcess().gaps();
        boolean isProfile = !model.arrivalProcess().isSteady();
        if (gaps.isPresent()) {
            addLaw(facts, "arrivals", gaps.get());
        } else {
            facts.add(new Fact("arrivals", shortened(model.arrivalProcess().toString())));
            if (!isProfile) {
                facts.add(new Fact(
                        "arrivals",
                        "long-run rate "
                                + ReportText.rounded(model.arrivalProcess().rate(), MOMENT_DIGITS)));
            }
        }
        if (model.batch().mean() > 1) {
            facts.add(new Fact("arrivals", "in batches of " + model.batch()));
        }
        if (model.classes().isEmpty()) {
            addLaw(facts, "service", model.service());
        }
        for (int i = 0; i < model.classes().size(); i++) {
            CustomerClass each = model.classes().get(i);
            String line = "class " + (i + 1);
            facts.add(new Fact(line, each.name() + ", share " + Numbers.text(each.share(), MOMENT_DIGITS)));
            addLaw(facts, line, each.service());
        }
        model.patience().ifPresent(patience -> addLaw(facts, "patience", patience));
        facts.addAll(of(model.facility(), model.isSteady() ? model.load() : Double.NaN));
        return facts;
    }

    /** The line about the queue. The load is per server, and NaN if it is unknown. */
    public static List<Fact> of(Facility facility, double load) {
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("queue", facility.discipline().toString()));
        boolean unlimited = facility.servers() == QueueModel.UNLIMITED;
        if (facility.schedule().isPresent()) {
            facts.add(new Fact("queue", "servers " + shortened(facility.serversText())));
        } else if (facility.servers() > 1) {
            facts.add(new Fact("queue", (unlimited ? "infinitely many" : facility.servers()) + " servers"));
        }
        facility.furtherParts(Distribution::toString)
                .forEach((flag, value) -> facts.add(new Fact("queue", flag + " " + value)));
        if (facility.isBounded()) {
            facts.add(new Fact("queue", "capacity " + facility.capacity()));
        }
        if (!unlimited && !Double.isNaN(load)) {
            String digits = ReportText.rounded(load, LOAD_DIGITS);
            facts.add(new Fact("queue", "load " + digits, "load", ReportText.rounded(load, 4)));
        }
        return facts;
    }

    public static Fact seconds(double seconds) {
        return new Fact("run", String.format(Locale.ROOT, "%.2f s", seconds));
    }

    /** As in {@code 1 server} and {@code 14 servers}. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static void addLaw(List<Fact> facts, String line, Distribution law) {
        facts.add(new Fact(line, shortened(law.toString())));
        facts.add(new Fact(line, "mean " + ReportText.rounded(law.mean(), MOMENT_DIGITS)));
        facts.add(new Fact(line, "variance " + ReportText.rounded(law.variance(), MOMENT_DIGITS)));
    }

    private static String shortened(String law) {
        return COMPUTED.matcher(LONG_LIST.matcher(law).replaceAll("$1...:$2"))
                .replaceAll(number -> Numbers.text(Double.parseDouble(number.group()), LOAD_DIGITS));
    }
}
