package io.lindley.internal.estimate.bigjobs;

import io.lindley.distribution.Distribution;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.model.StepFunction;
import java.util.Arrays;

/** How big jobs hold up the other customers of a model. */
public final class HoldUp {
    /** The most big jobs that are planted at once. */
    public static final int MOST_PLANTED = 3;

    private HoldUp() {}

    /** Whether a line builds up behind big jobs, and not only the work that they bring themselves. */
    public static boolean buildsLine(QueueModel model) {
        return !model.discipline().passesBigJobs() && !model.facility().hasServerForAll();
    }

    /** The places in service at one queue, each of which a big job can take. */
    public static int places(QueueModel model) {
        int servers = model.dispatch().isBlind() ? model.facility().serversOfQueue() : model.servers();
        return Math.max(servers, model.discipline().limit());
    }

    /** The same at the hour when the fewest servers are on duty, but not none. */
    public static int fewestPlaces(QueueModel model) {
        double share = model.facility()
                .schedule()
                .map(Schedule::counts)
                .map(counts -> Arrays.stream(counts.values())
                                .filter(count -> count > 0)
                                .min()
                                .orElseThrow()
                        / counts.largest())
                .orElse(1.0);
        return (int)
                Math.max(Math.round(share * places(model)), model.discipline().limit());
    }

    /** The fewest big jobs at once that leave too few places for the load, so that a line grows behind them. */
    public static int fewestJobs(QueueModel model) {
        int places = places(model);
        double spare = places - Math.floor(Math.min(1, model.saturation()) * places + 1e-9);
        int queues = model.dispatch().isBlind() ? 1 : model.facility().copies();
        spare = Math.min(spare, fewestJobs(model.facility(), queues, model.saturation()));
        int choices = model.dispatch().choices();
        return (int) Math.max(1, choices > 0 ? Math.min(spare, choices) : spare);
    }

    /**
     * The same under a schedule that repeats, for this many queues that share their load; infinite without one. A big job
     * takes a server in every step that has one, and the jobs take the most when they are spread evenly.
     */
    public static double fewestJobs(Facility facility, int queues, double load) {
        StepFunction counts = facility.schedule()
                .map(Schedule::counts)
                .filter(StepFunction::repeats)
                .orElse(null);
        if (counts == null || facility.discipline().limit() > 0) {
            return Double.POSITIVE_INFINITY;
        }
        double spare = (1 - Math.min(1, load) - 1e-9) * counts.mean();
        double tooFew = 0;
        double enough = counts.largest() * queues;
        while (enough - tooFew > 1) {
            double jobs = Math.floor((tooFew + enough) / 2);
            boolean leaveTooFew = counts.meanUpTo(jobs / queues) >= spare;
            enough = leaveTooFew ? jobs : enough;
            tooFew = leaveTooFew ? tooFew : jobs;
        }
        return enough;
    }

    /** About how many customers arrive while a job of size 1 is served and the line behind it clears. */
    public static double aftermath(QueueModel model) {
        double slack = model.servesEveryone() && model.saturation() < 1 ? 1 - model.saturation() : 1;
        double servers = model.dispatch().isBlind() ? model.facility().serversOfQueue() : model.servers();
        double rate = model.batch().mean() / model.arrivalProcess().gapShape().mean();
        return rate * Math.max(1, 1 / (servers * slack));
    }

    /** About the work that the other servers hold while one serves a big job. Under a heavy tail it is a rough figure. */
    public static double workBeside(QueueModel model) {
        Distribution law = model.service();
        double busy = Math.min(model.arrivalRate() * law.mean(), model.servers()) - Math.min(model.saturation(), 1);
        return busy > 0 ? busy * Math.min(law.moment(2) / law.mean(), 100 * law.mean()) / 2 : 0;
    }
}
