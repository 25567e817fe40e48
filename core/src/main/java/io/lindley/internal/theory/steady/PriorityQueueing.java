package io.lindley.internal.theory.steady;

import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import java.util.List;
import java.util.Optional;

/** Priorities with Poisson arrivals: one server and any laws, or several servers and one exponential law. */
final class PriorityQueueing implements SteadyState {
    private final CentralQueue queue;
    private final List<CustomerClass> classes;
    private final boolean preemptive;
    private final Effort effort = new Effort();

    private PriorityQueueing(CentralQueue queue) {
        this.queue = queue;
        this.classes = queue.model().classes();
        this.preemptive = queue.kind() == Discipline.Kind.PRIORITY_PR;
    }

    static Optional<SteadyState> of(CentralQueue queue) {
        boolean fits = (queue.kind() == Discipline.Kind.PRIORITY || queue.kind() == Discipline.Kind.PRIORITY_PR)
                && !queue.model().classes().isEmpty()
                && queue.isPoisson()
                && queue.underFcfs().isPresent()
                && (queue.servers() == 1 || LawIntegrals.isExponential(queue.service()));
        return fits ? Optional.of(new PriorityQueueing(queue)) : Optional.empty();
    }

    @Override
    public TimeLaw waitOf(int customerClass) {
        if (preemptive || customerClass == ALL) {
            return TimeLaw.UNKNOWN;
        }
        // While all c servers are busy they work as one that is c times as fast.
        int servers = queue.servers();
        List<CustomerClass> faster = classes.stream()
                .map(each -> new CustomerClass(
                        each.name(), each.share(), each.service().scaled(1.0 / servers)))
                .toList();
        TimeLaw single = new PriorityClass(
                        servers == 1 ? classes : faster, customerClass, queue.arrivalRate(), false, effort)
                .waiting();
        double delayed = delayProbability(queue.arrivalRate()) / queue.model().load();
        return servers == 1 ? single : TimeLaw.mixture(new double[] {delayed}, List.of(single));
    }

    @Override
    public TimeLaw sojournOf(int customerClass) {
        if (customerClass == ALL) {
            return TimeLaw.UNKNOWN;
        }
        if (queue.servers() == 1) {
            return new PriorityClass(classes, customerClass, queue.arrivalRate(), preemptive, effort).sojourn();
        }
        return preemptive ? TimeLaw.ofMean(() -> preemptedMean(customerClass)) : TimeLaw.UNKNOWN;
    }

    /** The classes down to any one form an M/M/c queue of their own, and Little's law applies to the difference. */
    private double preemptedMean(int index) {
        double own = queue.arrivalRate() * classes.get(index).share();
        double higher = queue.arrivalRate()
                * classes.stream()
                        .limit(index)
                        .mapToDouble(CustomerClass::share)
                        .reduce(0, Double::sum);
        double waiting = meanWaiting(higher + own);
        return new Approximation(queue.service().mean() + (waiting - meanWaiting(higher)) / own, 1e-13 * waiting / own)
                .checked();
    }

    private double meanWaiting(double rate) {
        double load = rate * queue.service().mean() / queue.servers();
        return delayProbability(rate) * load / (1 - load);
    }

    /** Erlang's C formula, from the recursion for his loss formula. */
    private double delayProbability(double rate) {
        double offered = rate * queue.service().mean();
        effort.spend(10.0 * queue.servers());
        double loss = 1;
        for (int n = 1; n <= queue.servers(); n++) {
            loss = offered * loss / (n + offered * loss);
        }
        return loss / (1 - offered / queue.servers() * (1 - loss));
    }
}
