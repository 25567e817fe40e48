package io.lindley.internal.simulate.event;

import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How the replicas of a facility serve. Each discipline is a line, and a way of serving from it. */
final class Service {
    /** Beyond this many lists in all, the classes of a line share one heap. */
    private static final int MOST_LISTS = 1 << 18;

    /** Whether a newcomer may take the whole server of another visit. */
    final boolean preempts;

    /** Whether more may be in service than there are servers. */
    final boolean sharesServers;

    /** Whether a service may advance at a rate other than 1. */
    final boolean rateVaries;

    /** The servers of one replica: at time 0, and at the most. */
    final int firstServers;

    final int mostServers;
    final int together;

    private final Facility facility;
    private final Discipline discipline;
    private final double[] speeds;

    Service(Facility facility) {
        this.facility = facility;
        discipline = facility.discipline();
        speeds = facility.speeds();
        together = facility.together();
        mostServers = facility.serversOfQueue();
        firstServers = facility.schedule()
                .map(schedule -> (int) schedule.counts().value(0))
                .orElse(mostServers);
        sharesServers = switch (discipline.kind()) {
            case PS, LIMITED_PS, LAS, WEIGHTED -> true;
            default -> false;
        };
        preempts = !discipline.hasWait() && !sharesServers && mostServers < QueueModel.UNLIMITED;
        rateVaries = sharesServers || speeds.length > 0 || facility.pauses().isPresent();
    }

    /** How many may be in service at a replica that is up and has these servers. */
    int places(int servers) {
        if (!sharesServers || servers == 0) {
            return servers;
        }
        return discipline.limit() > 0 ? discipline.limit() : QueueModel.UNLIMITED;
    }

    /** The rate of a whole server with this number present, which is at least 1. */
    double speed(int present) {
        return speeds.length == 0 ? 1 : speeds[Math.min(present, speeds.length) - 1];
    }

    /** Whether no stay is shorter than its job. */
    boolean neverHurries() {
        return Arrays.stream(speeds).allMatch(speed -> speed <= 1);
    }

    /** Only with {@code leavers} may a visit leave the line out of turn. */
    Line newLine(Visits visits, Ranking ranking, Draws draws, boolean leavers) {
        int classes = facility.classes();
        return switch (discipline.kind()) {
            case FCFS, PS, LIMITED_PS, LAS, WEIGHTED -> new ArrivalOrderLine(visits, 1, false);
            case LCFS, LIFO -> new ArrivalOrderLine(visits, 1, true);
            case RANDOM -> new RandomLine(visits, draws.uniforms);
            case PRIORITY, PRIORITY_PR ->
                classes <= ArrivalOrderLine.MOST_CLASSES && classes * facility.queues() <= MOST_LISTS
                        ? new ArrivalOrderLine(visits, classes, false)
                        : new RankedLine(visits, ranking, leavers);
            case SJF, SRPT, POLICY, PREEMPTIVE_POLICY -> new RankedLine(visits, ranking, leavers);
        };
    }

    /** Null unless those in service advance at rates that differ. */
    @Nullable
    Shares newShares(Visits visits, Draws draws) {
        return switch (discipline.kind()) {
            case LAS -> new LeastAttained(visits);
            case WEIGHTED -> new WeightedShares(visits, discipline, draws.uniforms);
            default -> null;
        };
    }
}
