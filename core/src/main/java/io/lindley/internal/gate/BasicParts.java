package io.lindley.internal.gate;

import io.lindley.distribution.Distribution;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;

/**
 * The outer gate, which every shortcut passes first. The basic parts of a model are its classes, batches, patience,
 * discipline, capacity and dispatch rule, a fixed number of servers, and arrivals that do not repeat with a period.
 */
public final class BasicParts {
    private BasicParts() {}

    /** Whether the model has no other part. It is built anew from those, so a part that is added later closes the gate. */
    public static boolean only(QueueModel model) {
        return !model.arrivalProcess().repeats()
                && customers(model, model.arrivalProcess())
                        .with(model.dispatch())
                        .withServers(model.servers())
                        .with(model.discipline())
                        .withCapacity(model.capacity())
                        .with(model.batch())
                        .equals(model);
    }

    /** Whether one server does all the work that arrives, so that the workload follows Lindley's recursion. */
    public static boolean oneServerDoesAll(QueueModel model) {
        return model.servers() == 1 && model.servesEveryone() && only(model);
    }

    /** Whether customers come singly and are all served, and no arrival can coincide with a departure. */
    public static boolean withoutTies(QueueModel model) {
        return model.servesEveryone()
                && model.batch().equals(Batch.NONE)
                && (model.service().isContinuous()
                        || model.arrivalProcess()
                                .gaps()
                                .map(Distribution::isContinuous)
                                .orElse(true))
                && only(model);
    }

    /** The model's customers with these arrivals, at one FCFS server. */
    static QueueModel customers(QueueModel model, ArrivalProcess arrivals) {
        QueueModel patient = model.classes().isEmpty()
                ? QueueModel.of(arrivals, model.service())
                : QueueModel.of(arrivals, model.classes());
        return model.patience().map(patient::withPatience).orElse(patient);
    }
}
