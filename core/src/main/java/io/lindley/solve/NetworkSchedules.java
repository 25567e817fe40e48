package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.model.StepFunction;
import io.lindley.network.Network;
import io.lindley.network.StationModel;
import io.lindley.study.TransientWindows;
import java.util.Arrays;
import java.util.List;

/** The schedules of one station of a network. */
final class NetworkSchedules extends ScheduleProblem {
    private final TransientWindows question;
    private final Network network;
    private final NetworkProblem steadyServers;
    private final StationModel station;

    NetworkSchedules(TransientWindows question, String name) {
        super(question);
        this.question = question;
        network = question.network().orElseThrow(() -> new BadArgument("solve", "only a network has named stations"));
        steadyServers = new NetworkProblem(name + ".servers", network, question::about);
        station = steadyServers.station();
    }

    @Override
    TransientWindows study(Schedule schedule) {
        return question.about(network.with(station.servers(schedule)));
    }

    @Override
    Problem steadyServers() {
        return steadyServers;
    }

    /** The station as it was given, which is likely to be near the answer. */
    @Override
    int[] start() {
        int[] counts = new int[windows()];
        Arrays.setAll(
                counts,
                window -> within(
                        window,
                        station.facility().servers() == QueueModel.UNLIMITED
                                ? 1
                                : station.facility().serversOfQueue()));
        return counts;
    }

    /** The requests of the open sources. */
    @Override
    double arrivalsBy(double time) {
        return network.sources().stream()
                .mapToDouble(source -> source.arrivals()
                        .map(process -> source.batch().mean() * process.arrivalsBy(time))
                        .orElse(0.0))
                .reduce(0, Double::sum);
    }

    @Override
    double period() {
        List<ArrivalProcess> processes = network.sources().stream()
                .flatMap(source -> source.arrivals().stream())
                .toList();
        return processes.stream().allMatch(ArrivalProcess::isSteady)
                ? processes.stream()
                        .mapToDouble(ArrivalProcess::period)
                        .reduce(Double.POSITIVE_INFINITY, StepFunction::commonPeriod)
                : Double.POSITIVE_INFINITY;
    }

    @Override
    String station() {
        return station.name();
    }
}
