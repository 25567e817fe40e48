package io.lindley.internal.simulate.event;

import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.StepFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

        /** Whether it is served on the server of an earlier job, for that job's time. */
        boolean mate;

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
    private final DoubleSupplier uniforms;
    private final IntToDoubleFunction weight;
    private final Map<Long, Double> starts = new HashMap<>();

    /** The jobs that each job has taken along. */
    private final Map<Job, List<Job>> mates = new HashMap<>();

    /** Under the random discipline, those who wait, in the order in which a uniform picks among them. */
    private final List<Job> lottery = new ArrayList<>();

    private final boolean[] down;
    private final double[] toggles;
    private DoubleSupplier upTimes;
    private DoubleSupplier downTimes;
    private int step;
    private double nextStep;
    private long arrived;
    private double now;

    /** The weight of each position, from 0, is given apart from the discipline, whose own weights are on trial. */
    public ObviousStation(Facility facility, DoubleSupplier uniforms, IntToDoubleFunction weight) {
        this.facility = facility;
        this.uniforms = uniforms;
        this.weight = weight;
        rule = facility.discipline().toString();
        down = new boolean[facility.queues()];
        toggles = new double[facility.queues()];
        Arrays.fill(toggles, Double.POSITIVE_INFINITY);
        nextStep = facility.schedule().map(each -> each.counts().length(0)).orElse(Double.POSITIVE_INFINITY);
    }

    public ObviousStation(Discipline discipline, int servers) {
        this(Facility.of(discipline, servers), () -> 0.5, position -> 1);
    }

    /** Starts the pauses, at time 0. */
    void pause(DoubleSupplier up, DoubleSupplier downFor) {
        upTimes = up;
        downTimes = downFor;
        Arrays.setAll(toggles, queue -> up.getAsDouble());
    }

    private int servers() {
        return facility.schedule().map(each -> (int) each.counts().value(step)).orElse(facility.serversOfQueue());
    }

    public void admit(double size) {
        admit(size, 0, Double.POSITIVE_INFINITY, 0);
    }

    public void admit(double size, int classIndex, double patience, int queue) {
        Job job = new Job();
        job.number = arrived++;
        if ((facility.replicas() > 0 ? at(queue) : jobs).size() == facility.capacity()) {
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
        if (rule.equals("random") && !hasFreeServer(queue)) {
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
            double span = Math.max(0, Math.min(next, end - now));
            boolean happens = next <= end - now + CLOSE;
            for (Job job : jobs) {
                job.remaining = Math.max(0, job.remaining - job.rate * span);
            }
            now += span;
            if (!happens) {
                return;
            }
            if (!completeOne() && !abandonOne() && !toggleOne() && nextStep <= now + CLOSE) {
                StepFunction counts = facility.schedule().orElseThrow().counts();
                step = (step + 1) % counts.count();
                nextStep += counts.length(step);
            }
        }
    }

    /** Of those who are done, the first in the list leaves, but under a symmetric discipline the last. */
    private boolean completeOne() {
        List<Job> done = jobs.stream()
                .filter(job -> job.rate > 0 && job.remaining <= CLOSE && !job.mate)
                .toList();
        if (done.isEmpty()) {
            return false;
        }
        Job first = done.get(rule.startsWith("symmetric") ? done.size() - 1 : 0);
        for (Job job : Stream.concat(Stream.of(first), mates.getOrDefault(first, List.of()).stream())
                .toList()) {
            jobs.remove(job);
            waits.put(job.number, starts.get(job.number) - job.arrival);
            sojourns.put(job.number, now - job.arrival);
        }
        return true;
    }

    private boolean abandonOne() {
        Optional<Job> first = jobs.stream()
                .filter(job -> !job.started && job.deadline <= now + CLOSE)
                .findFirst();
        first.ifPresent(job -> {
            jobs.remove(job);
            leaveLottery(job);
            abandoned.put(job.number, now - job.arrival);
        });
        return first.isPresent();
    }

    private boolean toggleOne() {
        for (int queue = 0; queue < down.length; queue++) {
            if (toggles[queue] <= now + CLOSE) {
                down[queue] = !down[queue];
                toggles[queue] += (down[queue] ? downTimes : upTimes).getAsDouble();
                return true;
            }
        }
        return false;
    }

    private void leaveLottery(Job job) {
        if (lottery.contains(job)) {
            Collections.swap(lottery, lottery.indexOf(job), lottery.size() - 1);
            lottery.remove(job);
        }
    }

    public double untilEvent() {
        double next = Math.min(nextStep, Arrays.stream(toggles).min().orElseThrow()) - now;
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
        jobs.forEach(job -> job.rate = 0);
        double[] speeds = facility.speeds();
        for (int index = 0; index < down.length; index++) {
            List<Job> queue = at(index);
            if (down[index] || queue.isEmpty()) {
                continue;
            }
            if (facility.discipline().hasWait()) {
                startServices(index);
            } else {
                share(queue, servers());
            }
            double speed = speeds.length == 0 ? 1 : speeds[Math.min(queue.size(), speeds.length) - 1];
            for (Job job : queue) {
                job.rate *= speed;
                if (job.rate > 0 || (facility.discipline().servesAtOnce() && servers() > 0 && !rule.equals("lifo"))) {
                    start(job);
                }
            }
        }
    }

    private void start(Job job) {
        if (!job.started) {
            job.started = true;
            starts.put(job.number, now);
            leaveLottery(job);
        }
    }

    private boolean hasFreeServer(int queue) {
        return !down[queue] && count(at(queue), job -> job.started && !job.mate) < servers();
    }

    private void startServices(int queue) {
        while (hasFreeServer(queue) && count(at(queue), job -> !job.started) > 0) {
            Job first = takeNext(queue);
            mates.put(first, new ArrayList<>());
            while (mates.get(first).size() + 1 < facility.together() && count(at(queue), job -> !job.started) > 0) {
                Job mate = takeNext(queue);
                mate.mate = true;
                mate.remaining = 0;
                mates.get(first).add(mate);
            }
        }
        at(queue).forEach(job -> job.rate = job.started && !job.mate ? 1 : 0);
    }

    private Job takeNext(int queue) {
        Job next = lottery.isEmpty()
                ? at(queue).stream()
                        .filter(job -> !job.started)
                        .sorted(Comparator.comparingDouble(this::rank))
                        .findFirst()
                        .orElseThrow()
                : lottery.get((int) (uniforms.getAsDouble() * lottery.size()));
        start(next);
        return next;
    }

    private void share(List<Job> queue, int servers) {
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
            queue.stream()
                    .sorted(Comparator.comparingDouble(this::rank))
                    .limit(servers)
                    .forEach(job -> job.rate = 1);
        }
    }

    private static double count(List<Job> queue, Predicate<Job> which) {
        return (double) queue.stream().filter(which).count();
    }

    private double rank(Job job) {
        return switch (rule) {
            case "fcfs", "random" -> 0;
            case "lcfs", "lifo" -> (double) -job.number;
            case "sjf" -> job.size;
            case "srpt", "preemptive(least remaining)" -> Math.rint(job.remaining * 1e9);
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
