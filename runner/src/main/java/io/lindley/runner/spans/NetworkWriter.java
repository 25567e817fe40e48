package io.lindley.runner.spans;

import io.lindley.base.text.Numbers;
import io.lindley.runner.spans.Behaviours.Behaviour;
import io.lindley.runner.spans.SourceFit.AtStation;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Writes the network file, with comments on what was measured and what the traces cannot tell. */
final class NetworkWriter {
    private static final String HEADER = """
            # A network that `lindley model` inferred from traces. Times are in seconds unless they have a unit.
            #
            # What traces cannot tell:
            # - The servers. Each station has "inf", so nothing queues. Put in its threads or connections, here or
            #   with --set NAME.servers=N. A visit holds its server until its calls return.
            # - How much of a span was waiting. A service law is a span's own time, without its calls, and includes any
            #   wait for a processor or a lock. Traces taken under load therefore overstate the work.
            # - Timeouts, retry rules and capacities. Failed requests count like the others, and arrivals are Poisson.
            #
            # A delay before a call is what its client span took beyond the server's: the network, and any queue in
            # front of the server. A delay alone is a call to something unnamed. any(NAME, delay(0)) is a call that
            # nobody waits for. NAME(service=...) is a visit with a law of its own, in place of the station's.
            """;

    private final StringBuilder text = new StringBuilder(HEADER);

    private NetworkWriter() {}

    static String of(List<CheckedFit> fits, List<String> warnings) {
        NetworkWriter file = new NetworkWriter();
        warnings.forEach(warning -> file.line("# Warning: " + warning));
        Map<String, Map<TracedSource, AtStation>> services = new LinkedHashMap<>();
        for (CheckedFit checked : fits) {
            file.source(checked);
            checked.fit()
                    .stations()
                    .forEach((service, station) -> services.computeIfAbsent(
                                    service, none -> new TreeMap<>(Comparator.comparing(TracedSource::name)))
                            .put(checked.fit().source(), station));
        }
        services.forEach(file::station);
        return file.text.toString();
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    private void source(CheckedFit checked) {
        TracedSource source = checked.fit().source();
        line("\n[source." + source.name() + "]");
        line("# " + source.title() + ": " + source.basis() + ".");
        line("# The median is " + FittedLaw.text(source.quantile(0.5)) + " in the traces and "
                + FittedLaw.text(checked.median()) + " in the model; the p99 is "
                + FittedLaw.text(source.quantile(0.99))
                + " and " + FittedLaw.text(checked.p99()) + ".");
        if (checked.fit().bands() > 1) {
            line("# A request's spans tend to be slow together, so "
                    + checked.fit().bands() + " bands of latency were fitted apart, quickest first.");
            line("# The stations' own laws hold for one band. To change a service's time, change it here too.");
        }
        line("arrivals = \"exp(rate=" + Numbers.text(source.rate(), 4) + ")\"");
        line("calls = " + checked.fit().calls().toml());
    }

    private void station(String service, Map<TracedSource, AtStation> uses) {
        double rate = 0;
        double present = 0;
        for (Map.Entry<TracedSource, AtStation> use : uses.entrySet()) {
            double weight = use.getKey().rate() / use.getKey().roots().size();
            rate += weight * use.getValue().visits();
            present += weight * use.getValue().seconds();
        }
        String name = uses.values().iterator().next().name();
        line("\n[station." + name + "]");
        line("# " + (name.equals(service) ? "" : Notes.quote(service) + ": ") + "visit rate " + Numbers.text(rate, 3)
                + " a second, with " + Numbers.text(present, 3) + " present on average.");
        line("servers = \"inf\"");
        setting("service", uses, Behaviour::service);
        setting("calls", uses, Behaviour::calls);
    }

    /** One line if all sources agree, and otherwise a line for each. */
    private void setting(String key, Map<TracedSource, AtStation> uses, Function<Behaviour, TextTree> part) {
        boolean alike = uses.values().stream()
                        .map(use -> part.apply(use.behaviour()))
                        .distinct()
                        .count()
                == 1;
        for (Map.Entry<TracedSource, AtStation> use : uses.entrySet()) {
            TextTree value = part.apply(use.getValue().behaviour());
            String operation = Notes.quote(use.getValue().operation());
            if (!value.equals(TextTree.NOTHING)) {
                line((alike ? key : key + "." + use.getKey().name()) + " = " + value.toml()
                        + (key.equals("service") && !operation.isBlank() ? "  # " + operation : ""));
            }
            if (alike) {
                return;
            }
        }
    }
}
