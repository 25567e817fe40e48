package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.study.TransientWindows;
import java.util.Arrays;

/** The schedules of one station. */
final class StationSchedules extends ScheduleProblem {
    private final TransientWindows question;
    private final QueueModel queue;

    StationSchedules(TransientWindows question) {
        super(question);
        this.question = question;
        queue = question.model()
                .orElseThrow(() -> new BadArgument("solve", "in a network, name the station whose schedule is sought"));
    }

    @Override
    TransientWindows study(Schedule schedule) {
        return question.about(queue.withServers(schedule));
    }

    @Override
    Problem steadyServers() {
        return QueueProblem.varying(Unknown.SERVERS, queue, question::about);
    }

    @Override
    double arrivalsBy(double time) {
        return queue.customersBy(time);
    }

    @Override
    double period() {
        return queue.arrivalProcess().period();
    }

    @Override
    String station() {
        return "";
    }

    /**
     * Where the search starts: the mean number that would be in service in each window if nobody had to wait, taking the
     * service to be exponential. It lags behind the arrivals by about a service time.
     */
    @Override
    int[] start() {
        double service = queue.service().mean() / queue.facility().pace();
        double scale = service / queue.facility().copies();
        double busy = edges[0] == 0 ? 0 : -StrictMath.expm1(-edges[0] / service) * scale * rateBetween(0, edges[0]);

        int[] counts = new int[windows()];
        for (int window = 0; window < counts.length; window++) {
            double limit = scale * arrivalRate(window);
            double services = (edges[window + 1] - edges[window]) / service;
            double approach = -StrictMath.expm1(-services);
            counts[window] = within(window, limit + (busy - limit) * approach / services);
            busy += (limit - busy) * approach;
        }
        return isValid(counts) ? counts : atLeast(counts, Math.floor(scale * queue.arrivalRate()) + 1);
    }

    /** A discipline that lets arrivals overtake needs enough servers in the long run for every stay to end. */
    private int[] atLeast(int[] counts, double stable) {
        int[] raised = new int[counts.length];
        Arrays.setAll(raised, window -> within(window, Math.max(counts[window], stable)));
        return raised;
    }
}
