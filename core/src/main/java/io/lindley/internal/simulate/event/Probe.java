package io.lindley.internal.simulate.event;

/** An observer of a {@link Station}. It implements the interfaces below for the events that it wants to hear of. */
public interface Probe {
    /** Hears of time passing. */
    @FunctionalInterface
    interface OfTime extends Probe {
        /** The station, as it is now, is about to go this long without an event. */
        void stretch(Station station, double duration);
    }

    /** Hears of arrivals. */
    @FunctionalInterface
    interface OfArrivals extends Probe {
        /** A customer has come and found so many present. It may be about to be lost. */
        void arrived(int found);
    }

    /** Hears of those who complete their service. */
    @FunctionalInterface
    interface OfDepartures extends Probe {
        /**
         * A customer has left, and the station no longer counts it.
         *
         * @param customer its number, from 0 in the order of arrival since the station was cleared
         * @param wait the time until its service began
         */
        void departed(long customer, int classIndex, double wait, double sojourn);
    }

    /** Hears of those who give up. */
    @FunctionalInterface
    interface OfAbandonments extends Probe {
        /** A customer has left unserved after this long, and the station no longer counts it. */
        void abandoned(long customer, int classIndex, double stay);
    }

    /** Hears of customers who lose a whole server to a newcomer, and later get one back. */
    @FunctionalInterface
    interface OfPreemptions extends Probe {
        /** A customer with so much work left is preempted (+1) or resumes (-1). */
        void preempted(double residual, int sign);
    }
}
