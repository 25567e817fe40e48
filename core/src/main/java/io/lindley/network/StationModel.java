package io.lindley.network;

import io.lindley.base.Internal;
import io.lindley.distribution.Distribution;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import io.lindley.model.Pauses;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A station of a network. A visit waits for a server, has its service, runs its calls while it holds that server, frees
 * the server, and then runs its next. Its caller hears when that has ended. A station starts as one FCFS server with
 * no service time, no calls and no next. It is immutable, and each setting returns a new one.
 */
public final class StationModel implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;

    // Set only on a fresh copy, before it is returned.
    private Facility facility = Facility.of(Discipline.FCFS, 1);
    private @Nullable Distribution patience;
    private boolean blocks;
    private BySource<Distribution> service = BySource.of(Network.NO_TIME);
    private BySource<Calls> calls = BySource.of(Calls.NOTHING);
    private BySource<Calls> next = BySource.of(Calls.NOTHING);

    StationModel(String name) {
        this.name = Names.checked("station", name);
    }

    private StationModel with(Consumer<StationModel> change) {
        StationModel copy = new StationModel(name);
        copy.facility = facility;
        copy.patience = patience;
        copy.blocks = blocks;
        copy.service = service;
        copy.calls = calls;
        copy.next = next;
        change.accept(copy);
        return copy;
    }

    /** This station with the side that serves replaced. */
    @Internal
    public StationModel facility(Facility servingSide) {
        return with(copy -> copy.facility = servingSide);
    }

    /** This station with this many servers at each replica, or {@link QueueModel#UNLIMITED}. */
    public StationModel servers(int count) {
        return facility(facility.withServers(count));
    }

    /** This station with a number of servers that changes with time. */
    public StationModel servers(Schedule schedule) {
        return facility(facility.withServers(schedule));
    }

    /** This station with up to 100,000 replicas, each with its own servers, queue, capacity and pauses. */
    public StationModel replicas(int count) {
        return facility(facility.withReplicas(count));
    }

    /** This station under another discipline. Priorities follow the order of the sources. */
    public StationModel discipline(Discipline discipline) {
        return facility(facility.with(discipline));
    }

    /** This station with a rule that picks a visit's replica. Without replicas, each server gets a queue of its own. */
    public StationModel dispatch(Dispatch rule) {
        return facility(facility.with(rule));
    }

    /** This station with room for this many visits at each replica. A visit that finds no room is lost, and fails. */
    public StationModel capacity(int room) {
        return facility(facility.withCapacity(room));
    }

    /** This station with a visit that comes by a next, and finds it full, keeping its old server until there is room. */
    public StationModel blockWhenFull() {
        return with(copy -> copy.blocks = true);
    }

    /** This station with visits that fail if their service has not begun within a time of this law. */
    public StationModel patience(Distribution law) {
        return with(copy -> copy.patience = law);
    }

    /** This station with each replica up and down in turn. While it is down no service starts or advances. */
    public StationModel pauses(Distribution up, Distribution down) {
        return facility(facility.with(new Pauses(up, down)));
    }

    /** This station with every service at a replica running at these rates with 1, 2, ... present. The last repeats. */
    public StationModel speeds(double... rates) {
        return facility(facility.withSpeeds(rates));
    }

    /** This station with a free server taking up to {@code most} of those who wait, for the first one's service time. */
    public StationModel serveTogether(int most) {
        return facility(facility.withServedTogether(most));
    }

    /** This station with this law of service, for the sources that have none of their own. */
    public StationModel service(Distribution law) {
        return with(copy -> copy.service = service.withUsual(law));
    }

    /** This station with this law of service for the requests of one source. */
    public StationModel service(String source, Distribution law) {
        return with(copy -> copy.service = service.with(source, law));
    }

    /** This station with what a visit does after its service, while it holds its server. */
    public StationModel calls(Calls expression) {
        return with(copy -> copy.calls = calls.withUsual(expression));
    }

    /** The same, from the text of the expression. */
    public StationModel calls(String expression) {
        return calls(Calls.parse(expression));
    }

    /** The same, for the requests of one source. */
    public StationModel calls(String source, Calls expression) {
        return with(copy -> copy.calls = calls.with(source, expression));
    }

    /** This station with what a visit does after it has freed its server. */
    public StationModel next(Calls expression) {
        return with(copy -> copy.next = next.withUsual(expression));
    }

    /** The same, from the text of the expression. */
    public StationModel next(String expression) {
        return next(Calls.parse(expression));
    }

    /** The same, for the requests of one source. */
    public StationModel next(String source, Calls expression) {
        return with(copy -> copy.next = next.with(source, expression));
    }

    /** Its name, which rows have under the key {@code station}. */
    public String name() {
        return name;
    }

    /** The side that serves. Its classes are not set. */
    @Internal
    public Facility facility() {
        return facility;
    }

    @Internal
    public Optional<Distribution> patience() {
        return Optional.ofNullable(patience);
    }

    /** Whether a visit may give up, which it cannot if its service always begins on arrival. */
    @Internal
    public boolean abandons() {
        return patience != null && facility.mayKeepWaiting();
    }

    @Internal
    public boolean blocks() {
        return blocks;
    }

    @Internal
    public BySource<Distribution> service() {
        return service;
    }

    @Internal
    public BySource<Calls> calls() {
        return calls;
    }

    @Internal
    public BySource<Calls> next() {
        return next;
    }

    /** The station as a network file has it. */
    @Override
    public String toString() {
        return describe(List.of());
    }

    /** The same, where a table by source must name each of these that has the usual value. */
    String describe(List<String> sources) {
        TomlTable table = new TomlTable("station", name)
                .text("discipline", facility.discipline().equals(Discipline.FCFS) ? null : facility.discipline())
                .textOrNumber("servers", facility.serversText())
                .number("capacity", facility.capacity(), QueueModel.UNLIMITED)
                .text("when-full", blocks ? "block" : null)
                .text("patience", patience);
        facility.furtherParts(Distribution::toString).forEach(table::textOrNumber);
        return table.bySource("service", service, Network.NO_TIME, sources)
                .bySource("calls", calls, Calls.NOTHING, sources)
                .bySource("next", next, Calls.NOTHING, sources)
                .toString();
    }
}
