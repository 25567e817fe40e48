package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Empirical;
import io.lindley.distribution.Laws;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Rare-event questions in one line: the event, the arrivals, the load, the service and the levels, and then any of
 * {@code servers=}, {@code batch=}, {@code discipline=}, {@code customers=}, {@code time=}, {@code method=}, {@code dispatch=},
 * {@code patience=}, {@code replicas=}, {@code up=}, {@code down=}, {@code speed=}, {@code together=} and {@code schedule=}.
 * Probabilities in place of levels begin with {@code p:}.
 */
public final class RareCase {
    private static final Map<String, List<CustomerClass>> CLASSES = Map.of(
            "two-classes",
            List.of(
                    new CustomerClass("short", 0.75, Laws.parse("exp(mean=0.5)")),
                    new CustomerClass("long", 0.25, Laws.parse("exp(mean=2.5)"))),
            "heavy-classes",
            List.of(
                    new CustomerClass("heavy", 0.5, Laws.parse("pareto(shape=2.5,mean=1)")),
                    new CustomerClass("light", 0.5, Laws.parse("exp(mean=1)"))));

    private RareCase() {}

    public static Rare parse(String line) {
        String[] words = line.trim().split(" +", -1);
        ArrivalProcess arrivals = ArrivalProcess.parse(words[1], RareCase::law);
        QueueModel model = (CLASSES.containsKey(words[3])
                        ? QueueModel.of(arrivals, CLASSES.get(words[3]))
                        : QueueModel.of(arrivals, law(words[3])))
                .with(Discipline.parse(option(words, "discipline", "fcfs")))
                .with(Batch.parse(option(words, "batch", "det(value=1)")));
        String dispatch = option(words, "dispatch", "");
        String patience = option(words, "patience", "");
        model = dispatch.isEmpty() ? model : model.with(Dispatch.parse(dispatch));
        model = patience.isEmpty() ? model : model.withPatience(law(patience));
        String replicas = option(words, "replicas", "");
        String up = option(words, "up", "");
        String schedule = option(words, "schedule", "");
        model = replicas.isEmpty() ? model : model.withReplicas(Integer.parseInt(replicas));
        model = up.isEmpty() ? model : model.withPauses(law(up), law(option(words, "down", "")));
        model = model.withSpeeds(Facility.parseSpeeds(option(words, "speed", "1")))
                .withServedTogether(Integer.parseInt(option(words, "together", "1")));
        model = model.withServers(Integer.parseInt(option(words, "servers", "1")))
                .withLoad(Double.parseDouble(words[2]));
        model = schedule.isEmpty() ? model : model.withServers(Schedule.parse(schedule));
        double[] values = Arrays.stream(words[4].replace("p:", "").split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Rare study = Rare.of(model, Rare.Event.valueOf(constant(words[0])))
                .method(Rare.Method.valueOf(constant(option(words, "method", "auto"))));
        study = words[4].startsWith("p:") ? study.probabilities(values) : study.levels(values);
        String customers = option(words, "customers", "");
        String time = option(words, "time", "");
        study = customers.isEmpty() ? study : study.customers(Long.parseLong(customers));
        return time.isEmpty() ? study : study.time(Double.parseDouble(time));
    }

    private static Distribution law(String word) {
        return switch (word) {
            case "poisson" -> Laws.parse("exp(mean=1)");
            case "erlang2" -> Laws.parse("erlang(k=2,mean=1)");
            case "bursty" -> Laws.parse("hyperexp(mean=1,scv=4)");
            case "lattice" -> Empirical.of(new double[] {0, 1, 1, 2}, word);
            case "skewed-data" ->
                Empirical.of(
                        new SplittableRandom(5)
                                .doubles(2000)
                                .map(u -> 0.4 * StrictMath.pow(u, -0.625))
                                .toArray(),
                        word);
            default -> Laws.parse(word);
        };
    }

    private static String option(String[] words, String name, String usual) {
        return Arrays.stream(words)
                .filter(word -> word.startsWith(name + "="))
                .map(word -> word.substring(name.length() + 1))
                .findFirst()
                .orElse(usual);
    }

    private static String constant(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
