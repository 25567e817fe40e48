package io.lindley.runner.cli.options;

import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Distribution;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import io.lindley.model.Pauses;
import io.lindley.model.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags that describe the side of a queue that serves, and the patience of those who wait there. */
public final class StationOptions {
    @Option(
            names = "--discipline",
            paramLabel = "D",
            description = {
                "Without preemption: fcfs (default), lcfs, random, sjf, priority.",
                "With it: lifo, srpt, las, priority-pr, ps, ps(limit=K),",
                "symmetric(geometric=R), symmetric(weights=1:1:0)."
            })
    private String discipline = "fcfs";

    @Option(
            names = "--servers",
            paramLabel = "C",
            description = {
                "The number of servers (default 1), or inf, or one that changes:",
                "schedule(counts=2:5:3,from=0:8:17,period=24)."
            })
    private String servers = "1";

    @Option(
            names = "--replicas",
            paramLabel = "N",
            description = "N stations alike, each with its own servers, queue, capacity and pauses.")
    private @Nullable String replicas;

    @Option(
            names = "--dispatch",
            paramLabel = "RULE",
            description = "Picks a replica by random (default), round-robin, shortest, shortest(d=2) or least-work."
                    + " Without --replicas, it gives each server its own queue.")
    private String dispatch = "none";

    @Option(
            names = "--capacity",
            paramLabel = "K",
            description = "The most customers in the system, or at each replica. An arrival that finds K is lost.")
    private @Nullable String capacity;

    @Option(
            names = "--patience",
            paramLabel = "LAW",
            description = "A customer leaves if its service has not begun within this time.")
    private @Nullable String patience;

    @Option(names = "--up", paramLabel = "LAW", description = "The time from one pause of a replica to the next.")
    private @Nullable String up;

    @Option(names = "--down", paramLabel = "LAW", description = "The length of a pause, in which nothing is served.")
    private @Nullable String down;

    @Option(
            names = "--speed",
            paramLabel = "RATES",
            description = "The rate of service with 1, 2, 3, ... present, as in 1:0.9:0.7. The last repeats.")
    private @Nullable String speed;

    @Option(
            names = "--serve-together",
            paramLabel = "K",
            description = "A free server takes up to K of those waiting, for the first one's service time.")
    private String together = "1";

    /** The flags' names without their dashes. They are also keys of a network's stations. */
    public static List<String> keys() {
        return CommandSpec.forAnnotatedObject(new StationOptions()).options().stream()
                .map(option -> option.longestName().substring(2))
                .toList();
    }

    /** Gives the flags their texts by key. It reuses one object, since finding the flags takes longer than reading them. */
    public static Function<Map<String, String>, StationOptions> reader() {
        StationOptions options = new StationOptions();
        List<OptionSpec> flags = CommandSpec.forAnnotatedObject(options).options();
        List<@Nullable String> defaults = new ArrayList<>();
        flags.forEach(flag -> defaults.add(flag.getValue()));
        return texts -> {
            for (int i = 0; i < flags.size(); i++) {
                String text = texts.get(flags.get(i).longestName().substring(2));
                flags.get(i).setValue(text != null ? text : defaults.get(i));
            }
            return options;
        };
    }

    /** The facility, which has no classes yet and is not yet validated. */
    public Facility facility(Function<String, Distribution> laws) {
        Facility facility = Facility.of(Values.named("discipline", () -> Discipline.parse(discipline)), 1)
                .with(Values.named("dispatch", () -> Dispatch.parse(dispatch)))
                .withServedTogether(Values.integer("serve-together", together));
        facility = replicas == null ? facility : facility.withReplicas(Values.integer("replicas", replicas));
        facility = isSchedule(servers)
                ? facility.withServers(Values.named("servers", () -> Schedule.parse(servers)))
                : facility.withServers(Values.count("servers", servers));
        facility = capacity == null ? facility : facility.withCapacity(Values.count("capacity", capacity));
        String rates = speed;
        if (rates != null && rates.contains(",")) {
            throw new BadArgument("speed", "colons separate the rates with 1, 2, 3, ... present, as in \"1:0.9:0.7\"");
        }
        facility = rates == null
                ? facility
                : facility.withSpeeds(Values.named("speed", () -> Facility.parseSpeeds(rates)));
        if (up != null && down != null) {
            return facility.with(new Pauses(law("up", up, laws), law("down", down, laws)));
        }
        if (up != null || down != null) {
            throw new BadArgument(up == null ? "up" : "down", "pauses need both laws, up and down");
        }
        return facility;
    }

    /** Whether a value of {@code --servers} is written as a call, and so is no count. */
    public static boolean isSchedule(String servers) {
        return servers.contains("(");
    }

    public Optional<Distribution> patience(Function<String, Distribution> laws) {
        return Optional.ofNullable(patience).map(text -> law("patience", text, laws));
    }

    /** Whether a capacity or a patience was given, even one that turns nobody away. */
    public boolean mayTurnAway() {
        return capacity != null || patience != null;
    }

    static Distribution law(String flag, String text, Function<String, Distribution> laws) {
        return Values.named(flag, () -> laws.apply(text));
    }
}
