package io.lindley.internal.simulate.event;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Distribution;
import io.lindley.model.Facility;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The slow twin of {@link NetworkPath}. An expression runs by recursion and says how it ended to a callback, and the next
 * event is found by reading everything. Its stations are FCFS, LCFS, priority or PS, with replicas picked at random.
 */
final class ObviousNetwork {
    /** A part of an expression that can be given up. Giving it up stops at a visit, and cancelling it does not. */
    private static final class Scope {
        final Scope above;
        final boolean ofVisit;
        boolean dropped;
        boolean cancelled;

        Scope(Scope above, boolean ofVisit) {
            this.above = above;
            this.ofVisit = ofVisit;
        }

        boolean isCancelled() {
            return cancelled || (above != null && above.isCancelled());
        }

        boolean isDropped() {
            return !ofVisit && (dropped || (above != null && above.isDropped()));
        }

        boolean goesOn() {
            return !isCancelled() && !isDropped();
        }
    }

    private static final class Job {
        StationModel station;
        int replica;
        SourceModel source;
        Scope scope;
        Calls calls;
        Consumer<Boolean> done;
        double left;
        boolean started;
        boolean takesTime;
        boolean holding;
        Calls.Visit blockedFor;
    }

    /** Timers at one instant go by their rank, and then in the order in which they were set. */
    private record Timer(double time, int rank, Runnable action) {}

    /** The sojourn of each request that has ended, by its number; NaN if it failed. */
    final Map<Long, Double> outcomes = new HashMap<>();

    private final Network network;
    private final Draws draws;
    private final List<Job> jobs = new ArrayList<>();
    private final List<Job> blocked = new ArrayList<>();
    private final List<Timer> timers = new ArrayList<>();
    private final IdentityHashMap<Calls, Double> tokens = new IdentityHashMap<>();
    private final Map<String, List<Integer>> orders = new HashMap<>();
    private double now;
    private long begun;

    ObviousNetwork(Network network, Draws draws) {
        this.network = network;
        this.draws = draws;
        network.sources().stream().filter(source -> source.users() == 0).forEach(this::awaitArrival);
        network.sources().forEach(source -> IntStream.range(0, source.users()).forEach(user -> think(source)));
    }

    private double draw(Distribution law) {
        return law == null || law.mean() == 0 ? 0 : draws.of(law).getAsDouble();
    }

    private void after(double delay, int rank, Runnable action) {
        timers.add(new Timer(now + delay, rank, action));
    }

    private void awaitArrival(SourceModel source) {
        after(draw(source.arrivals().orElseThrow().gapShape()), 4, () -> {
            awaitArrival(source);
            send(source, () -> {});
        });
    }

    private void think(SourceModel source) {
        after(draw(source.think()), 1, () -> send(source, () -> think(source)));
    }

    private void send(SourceModel source, Runnable then) {
        long number = begun++;
        double start = now;
        run(source.calls(), source, new Scope(null, false), success -> {
            assertThat(outcomes.put(number, success ? now - start : Double.NaN)).isNull();
            then.run();
        });
    }

    private void run(Calls calls, SourceModel source, Scope scope, Consumer<Boolean> then) {
        Consumer<Boolean> done = success -> {
            if (scope.goesOn()) {
                then.accept(success);
            }
        };
        if (calls instanceof Calls.Visit visit) {
            int replicas = network.stationOf(visit).facility().queues();
            visit(visit, replicas > 1 ? draws.below(replicas) : 0, source, scope, done);
        } else if (calls instanceof Calls.Delay delay) {
            after(draw(delay.law()), 1, () -> done.accept(true));
        } else if (calls instanceof Calls.InTurn turns) {
            inTurn(turns, 0, source, scope, done);
        } else if (calls instanceof Calls.Choice choice) {
            run(choose(choice), source, scope, done);
        } else if (calls instanceof Calls.AtOnce all) {
            atOnce(
                    all.parts().size(),
                    all.needed(),
                    all.cancels(),
                    scope,
                    done,
                    (i, own, heard) -> run(all.parts().get(i), source, own, heard));
        } else if (calls instanceof Calls.Spread spread) {
            spread(spread, source, scope, done);
        } else {
            Calls.Try attempt = (Calls.Try) calls;
            Calls.RetryBudget budget = attempt.retryBudget();
            if (budget != null) {
                tokens.put(
                        attempt,
                        Math.min(budget.burst(), tokens.getOrDefault(attempt, budget.burst()) + budget.share()));
            }
            attempt(attempt, 1, source, scope, done);
        }
    }

    private Calls choose(Calls.Choice choice) {
        double uniform = draws.uniforms.getAsDouble();
        for (int i = 0; i < choice.parts().size(); i++) {
            uniform -= choice.probabilities().get(i);
            if (uniform <= 0) {
                return choice.parts().get(i);
            }
        }
        return Calls.NOTHING;
    }

    private void inTurn(Calls.InTurn turns, int turn, SourceModel source, Scope scope, Consumer<Boolean> done) {
        if (turn == turns.parts().size()) {
            done.accept(turns.whileSucceeding());
            return;
        }
        run(turns.parts().get(turn), source, scope, success -> {
            if (success == turns.whileSucceeding()) {
                inTurn(turns, turn + 1, source, scope, done);
            } else {
                done.accept(success);
            }
        });
    }

    private interface Starter {
        void start(int part, Scope scope, Consumer<Boolean> heard);
    }

    private void atOnce(int width, int need, boolean cancels, Scope scope, Consumer<Boolean> done, Starter starter) {
        List<Scope> unfinished = new ArrayList<>();
        List<Boolean> replies = new ArrayList<>();
        boolean[] listening = {false};
        Runnable decide = () -> {
            int successes = Collections.frequency(replies, true);
            if (listening[0] && (successes >= need || replies.size() - successes > width - need)) {
                listening[0] = false;
                giveUp(unfinished, cancels);
                done.accept(successes >= need);
            }
        };
        for (int i = 0; i < width; i++) {
            Scope own = new Scope(scope, false);
            unfinished.add(own);
            starter.start(i, own, success -> {
                if (own.goesOn()) {
                    unfinished.remove(own);
                    replies.add(success);
                    decide.run();
                }
            });
        }
        listening[0] = true;
        decide.run();
    }

    private void spread(Calls.Spread spread, SourceModel source, Scope scope, Consumer<Boolean> done) {
        int replicas = network.stationOf(spread.visit()).facility().queues();
        int width = spread.width() == 0 ? replicas : spread.width();
        List<Integer> order = orders.computeIfAbsent(
                spread.visit().station(),
                name -> new ArrayList<>(IntStream.range(0, replicas).boxed().toList()));
        atOnce(
                width,
                spread.needed() == 0 ? width : spread.needed(),
                spread.cancels(),
                scope,
                done,
                (i, own, heard) -> {
                    Collections.swap(order, i, width == replicas ? i : i + draws.below(replicas - i));
                    visit(spread.visit(), order.get(i), source, own, heard);
                });
    }

    private void attempt(Calls.Try attempt, int number, SourceModel source, Scope scope, Consumer<Boolean> done) {
        Scope own = new Scope(scope, false);
        boolean[] over = {false};
        Consumer<Boolean> ended = success -> {
            over[0] = true;
            boolean token = attempt.retryBudget() == null || tokens.get(attempt) >= 1;
            if (success || number == attempt.mostTries() || !token) {
                done.accept(success);
                return;
            }
            tokens.computeIfPresent(attempt, (key, left) -> left - 1);
            Runnable again = () -> {
                if (scope.goesOn()) {
                    attempt(attempt, number + 1, source, scope, done);
                }
            };
            if (attempt.backoffLaw() == null) {
                again.run();
            } else {
                after(draw(attempt.backoffLaw()) * Math.pow(attempt.backoffGrowth(), number - 1), 1, again);
            }
        };
        if (attempt.timeoutLaw() != null) {
            after(draw(attempt.timeoutLaw()), 3, () -> {
                if (!over[0] && scope.goesOn()) {
                    giveUp(List.of(own), attempt.cancels());
                    ended.accept(false);
                }
            });
        }
        run(attempt.part(), source, own, ended);
    }

    private void giveUp(List<Scope> parts, boolean cancels) {
        for (Scope part : parts) {
            part.dropped = true;
            part.cancelled = cancels;
        }
        jobs.removeIf(job -> job.scope.isCancelled());
        blocked.removeIf(job -> job.scope.isCancelled());
        settle();
    }

    List<Job> at(StationModel station) {
        return jobs.stream()
                .filter(job -> job.station.name().equals(station.name()))
                .toList();
    }

    private List<Job> at(StationModel station, int replica) {
        return at(station).stream().filter(job -> job.replica == replica).toList();
    }

    private void visit(Calls.Visit visit, int replica, SourceModel source, Scope scope, Consumer<Boolean> done) {
        Job job = new Job();
        job.station = network.stationOf(visit);
        job.replica = replica;
        job.source = source;
        job.scope = new Scope(scope, true);
        job.calls = network.callsOf(visit, source);
        job.done = done;
        job.left = draw(network.serviceOf(visit, source));
        job.takesTime = job.left > 0;
        double patience =
                job.station.abandons() ? draw(job.station.patience().orElseThrow()) : Double.POSITIVE_INFINITY;
        if (at(job.station, replica).size() >= job.station.facility().capacity()) {
            done.accept(false);
            return;
        }
        jobs.add(job);
        startServices();
        after(patience, 2, () -> {
            if (!job.started && jobs.remove(job)) {
                settle();
                done.accept(false);
            }
        });
    }

    private void startServices() {
        for (Job each : jobs) {
            Facility facility = each.station.facility();
            List<Job> queue = at(each.station, each.replica);
            long taken = queue.stream().filter(job -> job.started).count();
            String rule = facility.discipline().toString();
            queue.stream()
                    .filter(job -> !job.started)
                    .sorted(Comparator.comparingInt(job -> rule.equals("lcfs")
                            ? -queue.indexOf(job)
                            : rule.equals("priority") ? network.sources().indexOf(job.source) : 0))
                    .limit(rule.equals("ps") ? queue.size() : facility.servers() - taken)
                    .toList()
                    .forEach(job -> job.started = true);
        }
    }

    /** Gives free servers to those who wait, and free places to those who are blocked. */
    private void settle() {
        startServices();
        for (Job job : blocked) {
            StationModel target = network.stationOf(job.blockedFor);
            if (at(target).size() < target.facility().capacity()) {
                blocked.remove(job);
                jobs.remove(job);
                run(job.blockedFor, job.source, job.scope, job.done);
                settle();
                return;
            }
        }
    }

    /** A job that took time goes on by a timer of the first rank, unless its next may block. */
    private void endService(Job job) {
        Calls next = job.station.next().forSource(job.source.name());
        boolean mayBlock = next.withAllInside().stream()
                .anyMatch(calls -> calls instanceof Calls.Visit visit
                        && network.stationOf(visit).blocks());
        boolean calls = !job.calls.equals(Calls.NOTHING);
        if (!job.takesTime || (mayBlock && !calls)) {
            run(job.calls, job.source, job.scope, success -> leave(job, success));
            return;
        }
        if (!calls) {
            jobs.remove(job);
            settle();
        }
        after(0, 0, () -> {
            if (job.scope.goesOn()) {
                run(calls ? job.calls : next, job.source, job.scope, calls ? success -> leave(job, success) : job.done);
            }
        });
    }

    private void leave(Job job, boolean success) {
        Calls next = success ? job.station.next().forSource(job.source.name()) : Calls.FAIL;
        while (next instanceof Calls.Choice choice) {
            next = choose(choice);
        }
        if (next instanceof Calls.Visit visit
                && network.stationOf(visit).blocks()
                && at(network.stationOf(visit)).size()
                        >= network.stationOf(visit).facility().capacity()) {
            job.blockedFor = visit;
            blocked.add(job);
            return;
        }
        jobs.remove(job);
        settle();
        run(next, job.source, job.scope, job.done);
    }

    private double rate(Job job) {
        if (!job.started || job.holding) {
            return 0;
        }
        Facility facility = job.station.facility();
        return facility.discipline().hasWait()
                ? 1
                : Math.min(
                        1,
                        (double) facility.servers()
                                / at(job.station, job.replica).size());
    }

    /** Runs up to a time. */
    void runTo(double end) {
        while (true) {
            Job first = jobs.stream()
                    .filter(job -> rate(job) > 0)
                    .sorted(Comparator.comparingDouble((Job job) -> job.left / rate(job))
                            .thenComparingInt(job -> network.indexOf(job.station.name()))
                            .thenComparingInt(job -> job.replica))
                    .findFirst()
                    .orElse(null);
            Timer timer = timers.stream()
                    .sorted(Comparator.comparingDouble(Timer::time).thenComparingInt(Timer::rank))
                    .findFirst()
                    .orElse(new Timer(Double.POSITIVE_INFINITY, 0, null));
            double done = first == null ? Double.POSITIVE_INFINITY : now + first.left / rate(first);
            double next = Math.min(end, Math.min(done, timer.time));
            jobs.forEach(job -> job.left = Math.max(0, job.left - rate(job) * (next - now)));
            now = next;
            if (done <= next) {
                first.holding = true;
                endService(first);
            } else if (timer.time <= next) {
                timers.remove(timer);
                timer.action.run();
            } else {
                return;
            }
        }
    }
}
