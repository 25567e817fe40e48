package io.lindley.internal.simulate.drive;

import io.lindley.network.Network;

/** Measures the events of a network's paths on a trial, to size the chunks of a question. */
public final class PathCost {
    private static final long MOST_EVENTS = 1 << 17;

    private PathCost() {}

    /** About how many events a path has up to this time. Beyond the trial they are taken to keep their pace. */
    public static double untilTime(Network network, double time) {
        NetworkRun run = NetworkRun.trial(network);
        run.restart();
        double reached = run.runFor(time, () -> {}, MOST_EVENTS);
        double events = (double) run.path.events();
        double requests = network.sources().stream()
                .mapToDouble(source -> source.arrivals()
                        .map(process ->
                                process.arrivalsBy(time) * source.batch().mean())
                        .orElse(0.0))
                .reduce(0, Double::sum);
        double byPace = reached < time && reached > 0 ? events * time / reached : events;
        return overhead(network)
                + Math.max(byPace, requests * Math.min(events / Math.max(1.0, (double) run.path.begun()), byPace + 2));
    }

    /** About how many events a path has until this many requests have begun and ended. */
    public static double untilRequests(Network network, double requests) {
        NetworkRun run = NetworkRun.trial(network);
        run.restart();
        boolean goesOn = true;
        while (goesOn && run.path.ended() < requests && run.path.events() < MOST_EVENTS) {
            goesOn = run.step() < Double.POSITIVE_INFINITY;
        }
        return overhead(network)
                + (double) run.path.events() * Math.max(1, requests / Math.max(1.0, (double) run.path.begun()));
    }

    /** What it costs to start a path afresh, or to copy one, counted in events. */
    public static double overhead(Network network) {
        return 8
                + network.stations().stream()
                        .mapToDouble(station -> station.facility().queues() / 4.0)
                        .reduce(0, Double::sum);
    }
}
