package io.lindley.internal.simulate.event;

import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The slow twin of {@link Station}: a list of jobs, each served at the rate that the definition of the rule gives. */
public final class ObviousStation {
    /** Events this close are simultaneous. */
    private static final double CLOSE = 1e-10;

    public static final class Job {
        public long number;
        public double arrival;
        public double size;
        public double remaining;
        public double rate;
        int classIndex;
        int queue;
        double deadline;
        boolean started;

        double attained() {
            return size - remaining;
        }
    }

    /** In the order of arrival, but by position under a general symmetric discipline. */
    public final List<Job> jobs = new ArrayList<>();

    /** Of those who were served to the end. */
    public final Map<Long, Double> waits = new HashMap<>();

    public final Map<Long, Double> sojourns = new HashMap<>();

    /** How long those who gave up had stayed. */
    public final Map<Long, Double> abandoned = new HashMap<>();

    public int lost;

    private final Facility facility;
    private final String rule;
    private final int servers;
    private final DoubleSupplier uniforms;
    private final IntToDoubleFunction weight;
    private final Map<Long, Double> starts = new HashMap<>();

    /** Under the random discipline, those who wait, in the order in which a uniform picks among them. */
    private final List<Job> lottery = new ArrayList<>();

    private long arrived;
    private double now;

    /** The weight of each position, from 0, is given apart from the discipline, whose own weights are on trial. */
    public ObviousStation(Facility facility, DoubleSupplier uniforms, IntToDoubleFunction weight) {
        this.facility = facility;
        this.uniforms = uniforms;
        this.weight = weight;
        rule = facility.discipline().toString();
        servers = facility.isDispatched() ? 1 : facility.servers();
    }

    public ObviousStation(Discipline discipline, int servers) {
        this(Facility.of(discipline, servers), () -> 0.5, position -> 1);
    }

    public void admit(double size) {
        admit(size, 0, Double.POSITIVE_INFINITY, 0);
    }

    public void admit(double size, int classIndex, double patience, int queue) {
        Job job = new Job();
        job.number = arrived++;
        if (jobs.size() == facility.capacity()) {
            lost++;
            return;
        }
        job.arrival = now;
        job.size = size;
        job.remaining = size;
        job.classIndex = classIndex;
        job.deadline = now + patience;
        job.queue = queue;
        int position = jobs.size();
        if (rule.startsWith("symmetric")) {
            double target = uniforms.getAsDouble() * totalWeight(jobs.size() + 1);
            position = 0;
            while (totalWeight(position + 1) <= target) {
                position++;
            }
        }
        if (rule.equals("random") && jobs.size() >= servers) {
            lottery.add(job);
        }
        jobs.add(position, job);
        elapse(0);
    }

    public List<Job> at(int queue) {
        return jobs.stream().filter(job -> job.queue == queue).toList();
    }

    public void elapse(double time) {
        double end = now + time;
        while (true) {
            setRates();
            double next = untilEvent();
            double step = Math.max(0, Math.min(next, end - now));
            boolean happens = next <= end - now + CLOSE;
            for (Job job : jobs) {
                job.remaining = Math.max(0, job.remaining - job.rate * step);
            }
            now += step;
            if (!happens) {
                return;
            }
            removeOne();
        }
    }

    /** Removes somebody who is done, the last in the list first, or else the first whose patience has ended. */
    private void removeOne() {
        for (int i = jobs.size() - 1; i >= 0; i--) {
            if (jobs.get(i).rate > 0 && jobs.get(i).remaining <= CLOSE) {
                Job job = jobs.remove(i);
                waits.put(job.number, starts.get(job.number) - job.arrival);
                sojourns.put(job.number, now - job.arrival);
                return;
            }
        }
        jobs.stream()
                .filter(job -> !job.started && job.deadline <= now + CLOSE)
                .findFirst()
                .ifPresent(job -> {
                    jobs.remove(job);
                    leaveLottery(job);
                    abandoned.put(job.number, now - job.arrival);
                });
    }

    private void leaveLottery(Job job) {
        if (lottery.contains(job)) {
            Collections.swap(lottery, lottery.indexOf(job), lottery.size() - 1);
            lottery.remove(job);
        }
    }

    public double untilEvent() {
        double next = Double.POSITIVE_INFINITY;
        for (Job job : jobs) {
            next = Math.min(next, job.rate > 0 ? job.remaining / job.rate : Double.POSITIVE_INFINITY);
            next = Math.min(next, job.started ? Double.POSITIVE_INFINITY : job.deadline - now);
            for (Job other : rule.equals("las") ? jobs : List.<Job>of()) {
                if (other.queue == job.queue && job.rate > other.rate) {
                    next = Math.min(next, (other.attained() - job.attained()) / (job.rate - other.rate));
                }
            }
        }
        return next;
    }

    public double workload() {
        return jobs.stream().mapToDouble(job -> job.remaining).sum();
    }

    private void setRates() {
        jobs.stream().mapToInt(job -> job.queue).distinct().forEach(queue -> setRates(at(queue)));
        for (Job job : jobs) {
            if (job.rate > 0 && !job.started) {
                job.started = true;
                starts.put(job.number, now);
                leaveLottery(job);
            }
        }
    }

    private void setRates(List<Job> queue) {
        queue.forEach(job -> job.rate = 0);
        if (rule.startsWith("symmetric")) {
            IntStream.range(0, queue.size())
                    .forEach(i -> queue.get(i).rate = weight.applyAsDouble(i) / totalWeight(queue.size()));
        } else if (rule.startsWith("ps")) {
            int sharing = rule.equals("ps")
                    ? queue.size()
                    : Math.min(queue.size(), facility.discipline().limit());
            queue.subList(0, sharing).forEach(job -> job.rate = Math.min(1, (double) servers / sharing));
        } else if (rule.equals("las")) {
            for (Job job : queue) {
                double ahead = count(queue, other -> other.attained() < job.attained() - CLOSE);
                double equal = count(queue, other -> Math.abs(other.attained() - job.attained()) <= CLOSE);
                job.rate = Math.max(0, Math.min(1, (servers - ahead) / equal));
            }
        } else {
            if (!lottery.isEmpty() && queue.size() - lottery.size() < servers) {
                leaveLottery(lottery.get((int) (uniforms.getAsDouble() * lottery.size())));
            }
            boolean preempts = List.of("lifo", "srpt", "priority-pr").contains(rule) || rule.startsWith("preemptive");
            queue.stream()
                    .sorted(Comparator.comparing((Job job) -> !preempts && !job.started)
                            .thenComparingDouble(this::rank))
                    .limit(servers)
                    .forEach(job -> job.rate = 1);
        }
    }

    private static double count(List<Job> queue, Predicate<Job> which) {
        return (double) queue.stream().filter(which).count();
    }

    private double rank(Job job) {
        return switch (rule) {
            case "fcfs" -> 0;
            case "lcfs", "lifo" -> (double) -job.number;
            case "random" -> lottery.contains(job) ? 1 : 0;
            case "sjf" -> job.size;
            case "srpt", "preemptive(least remaining)" -> job.remaining;
            case "priority", "priority-pr" -> job.classIndex;
            case "non-preemptive(earliest due)" -> job.arrival + 3 * job.classIndex;
            default -> throw new IllegalArgumentException(rule);
        };
    }

    private double totalWeight(int positions) {
        double total = 0;
        for (int i = 0; i < positions; i++) {
            total += weight.applyAsDouble(i);
        }
        return total;
    }
}
