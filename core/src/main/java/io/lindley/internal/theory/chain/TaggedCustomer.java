package io.lindley.internal.theory.chain;

import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.PoissonMixture;
import io.lindley.internal.theory.service.TimeLaw;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * The wait or the sojourn of one customer in a {@link MarkovQueue}, given that it is served. The number j of others
 * who stand in its way is a birth and death chain, which ends when the customer's turn comes or it gives up.
 *
 * <p>Moments come from tridiagonal systems and the tail from uniformisation. Every term is positive.
 */
public final class TaggedCustomer {
    /** States that arrivals find with less than this share of the probability are left out. */
    private static final double NEGLIGIBLE = 1e-45;

    private final double[] initial;
    private final double[] up;
    private final double[] down;
    private final double[] done;
    private final double abandonRate;
    private final Effort effort;

    /** The chance of being served without entering the chain, and the error of the chances of entering it. */
    private final double immediate;

    private final double error;

    /** Entry m is the chance of being in the chain after m ticks of a Poisson clock, and being served later. */
    private final DoubleArrayList staying = new DoubleArrayList();

    private double[] stayingFrom = {};
    private double served;
    private double tickRate;

    /** @param offset how many are present when j is 0 */
    private TaggedCustomer(MarkovQueue queue, CountLaw found, int offset, Effort effort) {
        this.effort = effort;
        this.abandonRate = queue.abandonRate();
        int admitted = Math.min(found.size(), queue.capacity());
        double below = 0;
        double entering = 0;
        for (int n = 0; n < admitted; n++) {
            below += n < offset ? found.at(n) : 0;
            entering += n < offset ? 0 : found.at(n);
        }
        int states = Math.max(1, admitted - offset);
        while (states > 1 && found.at(offset + states - 1) <= NEGLIGIBLE * entering) {
            states--;
        }
        immediate = below;
        error = found.error() + (states < admitted - offset ? 1e6 * NEGLIGIBLE * entering : 0);
        initial = new double[states];
        Arrays.setAll(initial, j -> offset + j < admitted ? found.at(offset + j) : 0);
        up = new double[states];
        down = new double[states];
        done = new double[states];
    }

    /** The FCFS wait, where j are ahead in the line. */
    public static TimeLaw firstComeWait(MarkovQueue queue, CountLaw found, Effort effort) {
        return inLine(queue, found, effort).law();
    }

    /** The LCFS wait, for Poisson arrivals and unlimited room. Nobody is ahead at first, and every newcomer is. */
    public static TimeLaw lastComeWait(MarkovQueue queue, CountLaw found, Effort effort) {
        TaggedCustomer customer = inLine(queue, found, effort);
        double entering = Arrays.stream(customer.initial).reduce(0, Double::sum);
        Arrays.setAll(customer.initial, j -> j == 0 ? entering : 0);
        return customer.withArrivals(queue).law();
    }

    /** The wait in random order, for Poisson arrivals, where j others are waiting. */
    public static TimeLaw randomOrderWait(MarkovQueue queue, CountLaw found, Effort effort) {
        TaggedCustomer customer = new TaggedCustomer(queue, found, queue.servers(), effort);
        Arrays.setAll(customer.done, j -> queue.servingRate(queue.servers()) / (j + 1));
        Arrays.setAll(customer.down, j -> j * (customer.done[j] + queue.abandonRate()));
        return customer.withArrivals(queue).law();
    }

    /** The sojourn under processor sharing, for Poisson arrivals, where j others are present. */
    public static TimeLaw sharedSojourn(MarkovQueue queue, CountLaw found, Effort effort) {
        TaggedCustomer customer = new TaggedCustomer(queue, found, 0, effort);
        Arrays.setAll(customer.done, j -> queue.servingRate(j + 1) / (j + 1));
        Arrays.setAll(customer.down, j -> j * customer.done[j]);
        return customer.withArrivals(queue).law();
    }

    private static TaggedCustomer inLine(MarkovQueue queue, CountLaw found, Effort effort) {
        TaggedCustomer customer = new TaggedCustomer(queue, found, queue.servers(), effort);
        customer.done[0] = queue.servingRate(queue.servers());
        Arrays.setAll(customer.down, j -> j == 0 ? 0 : customer.done[0] + j * queue.abandonRate());
        return customer;
    }

    private TaggedCustomer withArrivals(MarkovQueue queue) {
        Arrays.fill(up, 0, up.length - 1, queue.arrivals().get(0).rate(0));
        return this;
    }

    private TimeLaw law() {
        stayingFrom = accumulate(done);
        staying.add(overInitial(stayingFrom));
        served = immediate + staying.getDouble(0);
        for (int j = 0; j < up.length; j++) {
            tickRate = Math.max(tickRate, up[j] + down[j] + done[j] + abandonRate);
        }
        return TimeLaw.of(this::moment, this::tail);
    }

    private double overInitial(double[] values) {
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            sum += initial[j] * values[j];
        }
        return sum;
    }

    /** From each state, the mean of what is earned at these rates until the chain ends. */
    private double[] accumulate(double[] rates) {
        int states = rates.length;
        effort.spend(30.0 * states);
        double[] totals = new double[states];
        double[] falls = new double[states + 1];
        double ends = 0;
        for (int j = states - 1; j >= 0; j--) {
            double ending = done[j] + abandonRate + up[j] * ends;
            totals[j] = (rates[j] + (j + 1 < states ? up[j] * totals[j + 1] : 0)) / (ending + down[j]);
            falls[j] = down[j] / (ending + down[j]);
            ends = ending / (ending + down[j]);
        }
        for (int j = 1; j < states; j++) {
            totals[j] += falls[j] * totals[j - 1];
        }
        return totals;
    }

    private double moment(int k) {
        double[] totals = accumulate(done);
        for (int order = 1; order <= k; order++) {
            totals = accumulate(totals);
        }
        double sum = overInitial(totals);
        return new Approximation(sum, sum > 0 ? sum * error / staying.getDouble(0) : error)
                .times(MomentSeries.factorial(k) / served)
                .checked();
    }

    private Approximation tail(double x) {
        double ticks = tickRate * x;
        double needed = ticks + 10 * Math.sqrt(ticks) + 40;
        effort.require(4.0 * up.length * (Math.min(needed, up.length) - staying.size()));
        while (staying.size() <= needed && staying.topDouble() > 0) {
            tick();
        }
        effort.spend(200 + 60 * Math.sqrt(Math.min(ticks, staying.size())));
        double tail = PoissonMixture.mean(staying::getDouble, staying.size() - 1, ticks);
        return new Approximation(tail, (1e-12 + 1e-15 * Math.min(ticks, staying.size())) * tail + error)
                .times(1 / served);
    }

    private void tick() {
        int states = up.length;
        effort.spend(30 + 4.0 * states);
        double lower = 0;
        for (int j = 0; j < states; j++) {
            double stays = tickRate - (up[j] + down[j] + done[j] + abandonRate);
            double flow = down[j] * lower + stays * stayingFrom[j] + (j + 1 < states ? up[j] * stayingFrom[j + 1] : 0);
            lower = stayingFrom[j];
            // Subnormal numbers are slow.
            stayingFrom[j] = flow < 1e-285 * tickRate ? 0 : flow / tickRate;
        }
        staying.add(overInitial(stayingFrom));
    }
}
