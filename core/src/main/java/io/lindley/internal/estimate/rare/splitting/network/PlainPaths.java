package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.internal.simulate.drive.NetworkPace;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** What plain paths of a network show before anything is split. */
final class PlainPaths {
    /** The stations that get features and tilts of their own. The others count only through the total. */
    private static final int MOST_WATCHED = 12;

    private static final int RANKING_SAMPLES = 256;

    /** Overflow is simulated plainly if this many paths in a row reach it within their limit. */
    private static final int PATHS_TO_OVERFLOW = 8;

    /** With open sources alone, the warm-up is at most this many of the network's memories. */
    private static final double MOST_MEMORIES = 60;

    private PlainPaths() {}

    /** The station that counts, and those that hold the most visits. */
    static int[] watched(NetworkEvent event, RandomStream stream) {
        int stations = event.network().stations().size();
        double[] held = new double[stations];
        if (stations > MOST_WATCHED) {
            TimedPath walk = new TimedPath(new Workspace(event, new int[0], stream));
            walk.restart();
            for (int sample = 0; sample < RANKING_SAMPLES; sample++) {
                for (int i = 0; i < RANKING_SAMPLES && Double.isFinite(walk.path.untilEvent()); i++) {
                    walk.elapse(walk.path.untilEvent());
                }
                for (int station = 0; station < stations; station++) {
                    held[station] += walk.path.station(station).present();
                }
            }
        }
        return IntStream.range(0, stations)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        station -> station == event.station() ? Double.NEGATIVE_INFINITY : -held[station]))
                .limit(MOST_WATCHED)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The setting in which every tree grows from the empty start. */
    static Setting fromStart(NetworkEvent event, int[] watched) {
        return new Setting(event, watched, 0, Double.POSITIVE_INFINITY, 0, 1);
    }

    /** The setting in which trees grow from the cycles of a trunk. */
    static Setting steady(NetworkEvent event, int[] watched, NetworkPace pace) {
        Network network = event.network();
        boolean open = network.sources().stream().allMatch(source -> source.users() == 0);
        double warmUp = open ? Math.min(pace.warmUp(), MOST_MEMORIES * pace.memory()) : pace.warmUp();
        return new Setting(event, watched, pace.inWholePeriods(warmUp), pace.period(), 0, 1);
    }

    /** The plan that simulates the time to overflow as it is, if trial paths all take no more than this work. */
    static Optional<LevelPlan> toOverflow(NetworkEvent event, double level, RandomStream stream, long mostWork) {
        int[] none = {};
        Policy policy = Policy.of(Features.firstSlopes(event, none, 1));
        Forest forest = Training.plainForest(fromStart(event, none), policy, level, level, stream, mostWork)
                .orElseThrow();
        try {
            for (int path = 0; path < PATHS_TO_OVERFLOW; path++) {
                forest.workspace.mostWork = forest.workspace.work + mostWork;
                forest.grow();
            }
        } catch (Workspace.OutOfWork rare) {
            return Optional.empty();
        }
        return Optional.of(new LevelPlan(forest.design, 1, (double) forest.workspace.work / PATHS_TO_OVERFLOW));
    }
}
