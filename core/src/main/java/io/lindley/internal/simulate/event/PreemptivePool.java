package io.lindley.internal.simulate.event;

/** Several servers, at which a newcomer may preempt the customer of highest rank, the latest among equals. */
final class PreemptivePool extends ServerPool {
    private final Ranking ranking;

    /** Those in service, the next to be preempted on top. Their order never changes under a built-in ranking. */
    private final Countdown byRank;

    PreemptivePool(Line line, int servers, Ranking ranking) {
        super(line, servers, servers, new Places());
        this.ranking = ranking;
        byRank = new Countdown(new Places(), slot -> -line.customers.numbers[slot]);
    }

    @Override
    void insert(int slot) {
        if (count >= servers) {
            int last = lastInService();
            customers.remaining[last] = serving.amountOf(last);
            if (ranking.preempts(slot, last)) {
                serving.remove(last);
                byRank.remove(last);
                customers.preempt(last);
                line.putBack(last);
                count++;
                customers.beginAtOnce(slot);
                enter(slot);
                return;
            }
        }
        super.insert(slot);
    }

    private int lastInService() {
        // A user's ranks may change in any way during service, so they are all read again.
        for (int place = 0; ranking.by == Ranking.By.USERS_POLICY && place < servers; place++) {
            int slot = serving.item(place);
            customers.remaining[slot] = serving.amountAt(place);
            byRank.set(slot, -ranking.rank(slot));
        }
        return byRank.first();
    }

    @Override
    void enter(int slot) {
        super.enter(slot);
        byRank.add(slot, -ranking.rank(slot));
    }

    @Override
    void serve(double time) {
        super.serve(time);
        age(time);
    }

    private void age(double time) {
        if (ranking.by == Ranking.By.REMAINING_WORK) {
            byRank.lower(-time);
        }
    }

    @Override
    int finish(double time) {
        age(time);
        byRank.remove(nextCustomer());
        return super.finish(time);
    }

    @Override
    void clear() {
        super.clear();
        byRank.clear();
    }

    @Override
    void copyFrom(Scheduler other) {
        super.copyFrom(other);
        byRank.copyFrom(((PreemptivePool) other).byRank);
    }
}
