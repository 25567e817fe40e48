package io.lindley.internal.simulate.event;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A view of those present at a station that is alone, in no order. It holds until the station next changes. */
public final class Roster {
    private final Station station;
    private final Visits visits;
    private final IntArrayList slots = new IntArrayList();

    public Roster(Station station) {
        this.station = station;
        visits = station.engine.visits;
    }

    /** Looks at the station afresh, and returns how many are present. The other methods take an index below that. */
    public int take() {
        for (Replica replica : station.replicas) {
            replica.updateRemaining();
        }
        slots.clear();
        visits.listPresent(slots);
        return slots.size();
    }

    /** Its place in the order of arrival. */
    public long number(int index) {
        return visits.number(slots.getInt(index));
    }

    public int classIndex(int index) {
        return visits.classOf(slots.getInt(index));
    }

    /** The work that it still needs. Under LAS and weighted shares this is its whole size. */
    public double remaining(int index) {
        return visits.remaining(slots.getInt(index));
    }

    /** The time until its service began; infinite while it has not. */
    public double waited(int index) {
        return visits.waited(slots.getInt(index));
    }

    /** The queue that the latest newcomer was sent to. It needs no {@link #take}. */
    public int latestQueue() {
        return station.dispatcher == null ? 0 : station.dispatcher.latest();
    }
}
