package io.lindley.internal.estimate.bigjobs;

import io.lindley.distribution.Distribution;
import io.lindley.model.QueueModel;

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

    /** The fewest big jobs at once that leave too few places for the load, so that a line grows behind them. */
    public static int fewestJobs(QueueModel model) {
        int places = places(model);
        double spare = places - Math.floor(Math.min(1, model.saturation()) * places + 1e-9);
        int choices = model.dispatch().choices();
        return (int) Math.max(1, choices > 0 ? Math.min(spare, choices) : spare);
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
