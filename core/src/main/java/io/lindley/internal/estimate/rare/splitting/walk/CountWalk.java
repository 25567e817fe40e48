package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.proposal.GapDraws;
import io.lindley.model.QueueModel;
import io.lindley.random.Uniforms;
import java.util.Arrays;

/**
 * The number in the system over a cycle, under any discipline, just after an admission. A step runs to the next
 * admission, so its jump is one customer. Passing the level scores 1.
 *
 * <p>A copy inherits the service that each customer has had, but not what each still needs: that is drawn afresh, given
 * the service attained, when the customer is next served. Copies that shared it would share their fate.
 */
final class CountWalk implements Walk<CountWalk> {
    private static final double UNDRAWN = Double.NaN;

    private final Distribution service;
    private final GapDraws gaps;
    private final Variates sizes;
    private final Uniforms uniforms;
    private final double x;
    private final double tie;
    private final boolean preemptive;
    private final int servers;

    /** The weight of each position. With one server they share it in proportion; else each weight is a whole server. */
    private final double[] weights;

    private final double[] attained;
    private final double[] remaining;
    private int present;
    private int place;

    CountWalk(ClassicalEvent event, double level, double[] weights, GapDraws gaps, Variates sizes, Uniforms uniforms) {
        service = event.service();
        tie = event.tie();
        preemptive = event.model().discipline().isSymmetric();
        servers = event.model().servers();
        x = level;
        this.weights = weights;
        this.gaps = gaps;
        this.sizes = sizes;
        this.uniforms = uniforms;
        attained = new double[weights.length];
        remaining = new double[weights.length];
    }

    /** The weights of the positions that can be told apart, on the way to a level. */
    static double[] weights(QueueModel model, int level) {
        boolean shared = model.discipline().isSymmetric() && model.servers() == 1;
        double[] weights =
                new double[model.discipline().isSymmetric() ? level + 1 : Math.min(level + 1, model.servers())];
        Arrays.setAll(weights, i -> shared ? model.discipline().weight(i) : i < model.servers() ? 1 : 0);
        return weights;
    }

    @Override
    public boolean start() {
        present = 0;
        place = 0;
        admit();
        return true;
    }

    @Override
    public void copy(CountWalk other) {
        present = other.present;
        place = other.place;
        System.arraycopy(other.attained, 0, attained, 0, placed());
        Arrays.fill(remaining, 0, placed(), UNDRAWN);
    }

    @Override
    public double height() {
        return present;
    }

    @Override
    public double score() {
        return present > x ? 1 : 0;
    }

    @Override
    public boolean advance(double oneCustomer) {
        if (present > x) {
            return false;
        }
        place = gaps.placeAfter(place);
        for (double time = gaps.before(place); time >= 0; ) {
            time = serve(time);
            if (present == 0) {
                return false;
            }
        }
        admit();
        return true;
    }

    /** Those without a position are waiting, and are all alike. */
    private int placed() {
        return Math.min(present, weights.length);
    }

    private double totalWeight() {
        double total = 0;
        for (int i = 0; i < placed(); i++) {
            total += weights[i];
        }
        return total;
    }

    /** Serves up to the next departure, and returns the time then left; or for all the time, and returns -1. */
    private double serve(double time) {
        double speed = servers > 1 ? 1 : 1 / totalWeight();
        double soonest = Double.POSITIVE_INFINITY;
        int leaver = -1;
        for (int i = 0; i < placed(); i++) {
            if (weights[i] > 0) {
                remaining[i] = Double.isNaN(remaining[i]) ? residual(attained[i]) : remaining[i];
                if (remaining[i] < soonest * weights[i] * speed) {
                    soonest = remaining[i] / (weights[i] * speed);
                    leaver = i;
                }
            }
        }
        for (int i = 0; i < placed(); i++) {
            double work = Math.min(time, soonest) * weights[i] * speed;
            attained[i] += work;
            remaining[i] -= work;
        }
        if (soonest > time + tie) {
            return -1;
        }
        int last = placed() - 1;
        System.arraycopy(attained, leaver + 1, attained, leaver, last - leaver);
        System.arraycopy(remaining, leaver + 1, remaining, leaver, last - leaver);
        attained[last] = 0;
        remaining[last] = UNDRAWN;
        present--;
        return Math.max(0, time - soonest);
    }

    /** B - age, given that B > age. A fresh customer may bring no work. */
    private double residual(double age) {
        for (int attempt = 0; attempt < 8; attempt++) {
            double size = sizes.next();
            if (size > age + tie || age == 0) {
                return size - age;
            }
        }
        return Math.max(0, service.quickQuantile(uniforms.getAsDouble() * service.tail(age + tie)) - age);
    }

    private void admit() {
        present++;
        if (present > weights.length) {
            return;
        }
        int position = present - 1;
        if (preemptive) {
            double share = servers > 1 ? 0 : uniforms.getAsDouble() * totalWeight();
            for (position = 0; position < present - 1 && share >= weights[position]; position++) {
                share -= weights[position];
            }
        }
        System.arraycopy(attained, position, attained, position + 1, present - 1 - position);
        System.arraycopy(remaining, position, remaining, position + 1, present - 1 - position);
        attained[position] = 0;
        remaining[position] = UNDRAWN;
    }
}
