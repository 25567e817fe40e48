package io.lindley.internal.theory.steady;

import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.chain.MarkovQueue;
import io.lindley.internal.theory.chain.StationaryChain;
import io.lindley.internal.theory.chain.TaggedCustomer;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.Optional;

/** The steady state of a queue that is a Markov chain, or that has the law of the number present of one. */
final class MarkovSteadyState implements SteadyState {
    private final CentralQueue queue;
    private final MarkovQueue markov;
    private final boolean exponential;
    private final Effort effort = new Effort();
    private final Cached<StationaryChain> chain;

    private MarkovSteadyState(CentralQueue queue, MarkovQueue markov) {
        this.queue = queue;
        this.markov = markov;
        this.exponential = LawIntegrals.isExponential(queue.service());
        this.chain = new Cached<>(() -> StationaryChain.solve(markov, effort));
    }

    static Optional<SteadyState> of(CentralQueue queue) {
        return MarkovQueue.of(queue)
                .filter(markov -> markov.stages() == 1)
                .or(() -> MarkovQueue.ofInsensitive(queue))
                .map(markov -> new MarkovSteadyState(queue, markov));
    }

    @Override
    public double queuePmf(int n) {
        return n > queue.capacity() ? 0 : chain.get().present.probability(n);
    }

    @Override
    public double arrivalQueuePmf(int n) {
        return n > queue.capacity() ? 0 : chain.get().found.probability(n);
    }

    @Override
    public double queueMoment(int k) {
        return chain.get().present.moment(k);
    }

    /** What is left of each service has the excess law, whatever the number present. */
    @Override
    public TimeLaw workload() {
        if (exponential) {
            return TimeLaw.later(() -> chain.get().present.sumOfExponentials(markov.stageRate()));
        }
        return TimeLaw.ofMoments(k -> chain.get().present.momentOfSum(MomentSeries.ofExcess(queue.service(), k)));
    }

    @Override
    public TimeLaw waitOf(int customerClass) {
        if (customerClass != ALL || !queue.countsLikeFcfs()) {
            return TimeLaw.UNKNOWN;
        }
        if (queue.kind() == Discipline.Kind.RANDOM && queue.isPoisson()) {
            return TimeLaw.later(() -> TaggedCustomer.randomOrderWait(markov, chain.get().found, effort));
        }
        if (queue.kind() == Discipline.Kind.LCFS && queue.isPoisson() && queue.capacity() == QueueModel.UNLIMITED) {
            return TimeLaw.later(() -> TaggedCustomer.lastComeWait(markov, chain.get().found, effort));
        }
        TimeLaw firstCome = TimeLaw.later(() -> TaggedCustomer.firstComeWait(markov, chain.get().found, effort));
        if (queue.kind() == Discipline.Kind.FCFS) {
            return firstCome;
        }
        // Where nobody gives up, the order of service changes no mean.
        return queue.patience().isEmpty() ? TimeLaw.ofMean(() -> firstCome.moment(1)) : TimeLaw.UNKNOWN;
    }

    @Override
    public TimeLaw sojournOf(int customerClass) {
        if (customerClass == ALL) {
            return exponential && queue.isPoisson() && queue.kind() == Discipline.Kind.PS
                    ? TimeLaw.later(() -> TaggedCustomer.sharedSojourn(markov, chain.get().found, effort))
                    : TimeLaw.UNKNOWN;
        }
        // In a symmetric queue the mean sojourn is proportional to the size.
        double size = queue.model().classes().get(customerClass).service().mean()
                / queue.service().mean();
        return queue.isInsensitive() ? TimeLaw.ofMean(() -> size * queueMoment(1) / throughput()) : TimeLaw.UNKNOWN;
    }

    @Override
    public double lossProbability() {
        return arrivalQueuePmf(queue.capacity());
    }

    @Override
    public double abandonProbability() {
        return markov.abandonRate()
                * chain.get().present.mean(n -> Math.max(0, n - markov.servers()))
                / queue.arrivalRate();
    }

    @Override
    public double throughput() {
        return chain.get().present.mean(markov::servingRate);
    }
}
