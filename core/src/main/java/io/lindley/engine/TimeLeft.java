package io.lindley.engine;

/** Foretells the time that a run still needs: by its recent pace, or by the study's rough speed until it has a pace. */
final class TimeLeft {
    /** The recent pace is used once it rests on this many chunks a slot, since slots deliver in bursts. */
    private static final int FEWEST_CHUNKS = 8;

    private record Mark(double seconds, long replications) {}

    private final Job job;
    private final int slots;
    private final Mark start;

    // The older mark is from a quarter to a half of the way through the run, and so leaves out the JIT's slow start.
    private Mark older;
    private Mark newer;
    private Mark latest;

    TimeLeft(Job job, int slots, double seconds, long replications) {
        this.job = job;
        this.slots = slots;
        start = new Mark(seconds, replications);
        older = start;
        newer = start;
        latest = start;
    }

    void reached(double seconds, long replications) {
        latest = new Mark(seconds, replications);
        if (seconds - start.seconds >= 2 * (newer.seconds - start.seconds)) {
            older = newer;
            newer = latest;
        }
    }

    /** The seconds from now until there are this many replications, which may be infinite. */
    double until(double goal, double now) {
        double wanted = Math.max(0, goal - (double) latest.replications);
        double chunk = (double) job.study().chunkSize();
        double waited = now - latest.seconds;
        if (latest.replications == start.replications) {
            // The chunks still to come will take no less than the first has so far.
            double rounds = Math.ceil(wanted / chunk / slots);
            return Math.max(job.expectedSeconds(wanted, slots) - waited, Math.max(1, rounds - 1) * waited);
        }
        Mark from =
                (double) (latest.replications - older.replications) >= chunk * FEWEST_CHUNKS * slots ? older : start;
        double each = (latest.seconds - from.seconds) / (double) (latest.replications - from.replications);
        return Math.max(0, wanted * each - waited);
    }
}
