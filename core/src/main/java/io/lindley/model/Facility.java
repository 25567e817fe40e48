package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The side of a queue that serves, apart from the traffic that feeds it. A replayed trace has one without a model, and
 * so has each station of a network. A facility is immutable and equal by value.
 */
@Internal
public final class Facility implements Serializable {
    private static final long serialVersionUID = 1;

    public static final int MOST_QUEUES = 100_000;

    private static final int MOST_SPEEDS = 100_000;

    // Set only on a fresh copy, before it is returned.
    private Discipline discipline = Discipline.FCFS;
    private int servers = 1;
    private int capacity = QueueModel.UNLIMITED;
    private Dispatch dispatch = Dispatch.NONE;
    private int classes;
    private int replicas;
    private @Nullable Schedule schedule;
    private @Nullable Pauses pauses;
    private double[] speeds = {};
    private int together = 1;

    private Facility() {}

    /** Servers that share one unbounded queue. */
    public static Facility of(Discipline discipline, int servers) {
        return new Facility().with(discipline).withServers(servers);
    }

    private Facility changed(Consumer<Facility> change) {
        Facility copy = new Facility();
        copy.discipline = discipline;
        copy.servers = servers;
        copy.capacity = capacity;
        copy.dispatch = dispatch;
        copy.classes = classes;
        copy.replicas = replicas;
        copy.schedule = schedule;
        copy.pauses = pauses;
        copy.speeds = speeds;
        copy.together = together;
        change.accept(copy);
        copy.discipline.requireServers(Math.min(copy.servers, copy.serversOfQueue()));
        return copy;
    }

    public Facility with(Discipline discipline) {
        return changed(copy -> copy.discipline = discipline);
    }

    public Facility with(Dispatch dispatch) {
        return changed(copy -> copy.dispatch = Objects.requireNonNull(dispatch, "dispatch"));
    }

    public Facility with(Pauses pauses) {
        return changed(copy -> copy.pauses = pauses);
    }

    public Facility withServers(int servers) {
        return changed(copy -> {
            copy.servers = servers;
            copy.schedule = null;
        });
    }

    public Facility withServers(Schedule schedule) {
        return changed(copy -> {
            copy.servers = (int) schedule.counts().largest();
            copy.schedule = schedule;
        });
    }

    public Facility withCapacity(int capacity) {
        if (capacity < 1) {
            throw new BadArgument("capacity", "it counts those in service too, so it is at least 1, not " + capacity);
        }
        return changed(copy -> copy.capacity = capacity);
    }

    public Facility withClasses(int classes) {
        return changed(copy -> copy.classes = classes);
    }

    public Facility withReplicas(int replicas) {
        if (replicas < 1 || replicas > MOST_QUEUES) {
            throw new BadArgument("replicas", "there must be from 1 to " + MOST_QUEUES + ", not " + replicas);
        }
        return changed(copy -> copy.replicas = replicas);
    }

    public Facility withSpeeds(double... speeds) {
        if (speeds.length == 0 || speeds.length > MOST_SPEEDS) {
            throw new BadArgument("speed", "give from 1 to " + MOST_SPEEDS + " rates, not " + speeds.length);
        }
        for (double speed : speeds) {
            if (!(speed >= 1e-6 && speed <= 1e6)) {
                throw new BadArgument("speed", "each rate must be from 1e-6 to 1e6, not " + Numbers.text(speed));
            }
        }
        boolean full = Arrays.stream(speeds).allMatch(speed -> speed == 1);
        return changed(copy -> copy.speeds = full ? new double[0] : speeds.clone());
    }

    /** Reads speeds that are written as in {@code 1:0.9:0.7}. */
    public static double[] parseSpeeds(String text) {
        return ColonList.parse(text, Numbers::parse);
    }

    public Facility withServedTogether(int most) {
        if (most < 1) {
            throw new BadArgument("serve-together", "a server takes at least 1 customer, not " + most);
        }
        return changed(copy -> copy.together = most);
    }

    /** Refuses parts that do not go together. It is apart from the setters, so that those can come in any order. */
    public void validate() {
        if (discipline.readsClasses() && !discipline.readsSizes() && classes == 0) {
            throw new BadArgument(
                    "discipline",
                    discipline + " serves by class, and there are no classes; give them with --class, or for a trace "
                            + "with --class-column");
        }
        if (queues() > MOST_QUEUES) {
            throw new BadArgument("servers", "with a dispatch rule each has a queue, and the limit is " + MOST_QUEUES);
        }
        if (dispatch.choices() > queues()) {
            throw new BadArgument(
                    "dispatch",
                    dispatch + " samples more queues than there are; lower d, or add "
                            + (replicas > 0 ? "replicas" : "servers"));
        }
        if (isDispatched() && replicas == 0 && schedule != null) {
            throw new BadArgument(
                    "servers",
                    "with a dispatch rule each server has a queue, and a schedule would leave queues without one; "
                            + "give replicas, each of which follows the schedule");
        }
        if (isDispatched() && replicas == 0 && (pauses != null || speeds.length > 0)) {
            throw new BadArgument(
                    pauses != null ? "up" : "speed",
                    "it acts on a replica, and a dispatch rule alone makes none; give the number of queues as replicas");
        }
        if (together > 1 && !discipline.hasWait()) {
            throw new BadArgument(
                    "serve-together", "it needs a discipline that neither preempts nor shares, unlike " + discipline);
        }
    }

    public Discipline discipline() {
        return discipline;
    }

    /** The servers of one replica, or {@link QueueModel#UNLIMITED}. Under a schedule, the most that it has. */
    public int servers() {
        return servers;
    }

    /** The most customers at one replica, or {@link QueueModel#UNLIMITED}. */
    public int capacity() {
        return capacity;
    }

    /** The rule that picks a queue. Among replicas it is {@link Dispatch#RANDOM} unless another was given. */
    public Dispatch dispatch() {
        return replicas > 0 && dispatch.equals(Dispatch.NONE) ? Dispatch.RANDOM : dispatch;
    }

    /** How many classes the customers fall into; 0 if they have none. */
    public int classes() {
        return classes;
    }

    /** The number of replicas; 0 if none was asked for, in which case a dispatch rule gives each server a queue. */
    public int replicas() {
        return replicas;
    }

    /** The number of replicas, of which a station that asked for none has one. */
    public int copies() {
        return Math.max(1, replicas);
    }

    public Optional<Schedule> schedule() {
        return Optional.ofNullable(schedule);
    }

    public Optional<Pauses> pauses() {
        return Optional.ofNullable(pauses);
    }

    /** The rate of service with 1, 2, ... present at a replica, the last repeating. Empty at full speed. */
    public double[] speeds() {
        return speeds.clone();
    }

    /** The most customers that a server takes at once. */
    public int together() {
        return together;
    }

    /** The number of separate queues. */
    public int queues() {
        return replicas > 0 ? replicas : isDispatched() ? servers : 1;
    }

    /** The most servers at one of those queues. */
    public int serversOfQueue() {
        return replicas == 0 && isDispatched() ? 1 : servers;
    }

    /** A count that each replica has, summed over the replicas. */
    int inAll(int each) {
        return (int) Math.min((long) each * copies(), each == QueueModel.UNLIMITED ? each : QueueModel.UNLIMITED - 1);
    }

    /** The servers of all replicas, on average in the long run. */
    public double meanServers() {
        if (servers == QueueModel.UNLIMITED) {
            return Double.POSITIVE_INFINITY;
        }
        return copies() * (schedule == null ? servers : schedule.counts().mean());
    }

    /** The work that a server with a long line gets through in a unit of time, counting all whom it serves at once. */
    public double pace() {
        return (pauses == null ? 1 : pauses.up().mean() / pauses.cycle())
                * (speeds.length == 0 ? 1 : speeds[speeds.length - 1])
                * together;
    }

    /** The highest rate at which a service can advance. */
    public double highestSpeed() {
        return Arrays.stream(speeds).max().orElse(1);
    }

    /** The period of the schedule; infinite if there is none. */
    public double period() {
        return schedule == null ? Double.POSITIVE_INFINITY : schedule.counts().period();
    }

    /** Whether the servers have a long-run law, as they do unless they follow a schedule without a period. */
    public boolean isSteady() {
        return schedule == null || schedule.counts().repeats();
    }

    /** About how many pauses and changes of servers there are in a unit of time, in the long run. */
    public double changeRate() {
        double ofPauses = pauses == null ? 0 : 2 / pauses.cycle();
        return queues()
                * (ofPauses
                        + (schedule == null
                                ? 0
                                : schedule.counts().count() / schedule.counts().period()));
    }

    /** The order at which the moments of a pause become infinite. */
    public double pauseTailIndex() {
        return pauses == null ? Double.POSITIVE_INFINITY : pauses.down().tailIndex();
    }

    /** Whether arrivals are sent to one of several queues. */
    public boolean isDispatched() {
        return !dispatch().equals(Dispatch.NONE);
    }

    /** Whether arrivals can be lost. */
    public boolean isBounded() {
        return capacity < QueueModel.UNLIMITED;
    }

    /** Whether there are times at which no service can start. */
    public boolean stalls() {
        return pauses != null
                || (schedule != null
                        && Arrays.stream(schedule.counts().values()).anyMatch(count -> count == 0));
    }

    /** Whether each server is always there, and serves one job at a time at full speed. */
    public boolean hasSteadyServers() {
        return schedule == null && pauses == null && speeds.length == 0 && together == 1;
    }

    /** Whether everyone who is admitted has a server to itself, at once and at full speed. */
    public boolean hasServerForAll() {
        return hasSteadyServers()
                && capacity <= servers
                && (replicas > 0 || dispatch.findsIdleServers() || capacity == 1);
    }

    /** Whether a customer may have to wait for its service to begin. */
    public boolean mayKeepWaiting() {
        return (stalls() || !discipline.servesAtOnce()) && !hasServerForAll();
    }

    /** Whether a customer can be taken out of service. */
    public boolean canWithdraw() {
        return together == 1
                && discipline.kind() != Discipline.Kind.LAS
                && discipline.kind() != Discipline.Kind.WEIGHTED;
    }

    /** Whether later arrivals can change a customer's stay. */
    public boolean feelsLaterArrivals() {
        return discipline.overtakes() || speeds.length > 0;
    }

    /** Whether serving draws random numbers. */
    public boolean isRandom() {
        return discipline.isRandom()
                || pauses != null
                || (queues() > 1 && (dispatch().isRandom() || (replicas > 0 && dispatch.equals(Dispatch.LEAST_WORK))));
    }

    /** The servers as the command line takes them: a number, {@code inf} or a schedule. */
    public String serversText() {
        return schedule != null
                ? schedule.toString()
                : servers == QueueModel.UNLIMITED ? "inf" : Integer.toString(servers);
    }

    /** The parts beside the discipline, the servers and the capacity that are not at their defaults, by flag. */
    public Map<String, String> furtherParts(Function<Distribution, String> laws) {
        Map<String, String> parts = new LinkedHashMap<>();
        if (isDispatched()) {
            parts.put("dispatch", dispatch().toString());
        }
        if (replicas > 0) {
            parts.put("replicas", Integer.toString(replicas));
        }
        if (pauses != null) {
            parts.put("up", laws.apply(pauses.up()));
            parts.put("down", laws.apply(pauses.down()));
        }
        if (speeds.length > 0) {
            parts.put("speed", ColonList.text(speeds));
        }
        if (together > 1) {
            parts.put("serve-together", Integer.toString(together));
        }
        return parts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Facility && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return discipline + " servers=" + serversText() + " capacity=" + capacity + " classes=" + classes + " "
                + furtherParts(Distribution::identity);
    }
}
