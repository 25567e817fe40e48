package io.lindley.solve;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One search for a schedule under which every window meets the targets and none can spare a server. Every trial has the
 * same customers, and fewer servers anywhere are taken never to help.
 *
 * <p>It raises the windows that miss until none does, and then lowers each until one server fewer would cause a miss. To
 * save trials it lowers every fourth window at once. A miss is then put down to the window in which it shows, or the next,
 * only if it is larger than what the earlier lowerings have carried into the window between. Other windows are tried in
 * smaller groups, down to one.
 */
final class ScheduleSearch {
    private static final int SPACING = 4;

    /** A window that misses with this many times its offered load, and ten servers more, is short of servers later on. */
    private static final int AMPLE = 4;

    private final ScheduleProblem problem;
    private final Function<int[], ScheduleTrial> trials;
    private final int windows;

    /** For each window, the largest count that is known to be too few, and whether a whole interval showed that. */
    private final int[] tooFew;

    private final boolean[] surelyTooFew;

    /** By how much each window has been lowered, which is its next step. */
    private final int[] lowered;

    private ScheduleTrial best;

    /** Searches from these counts. */
    ScheduleSearch(ScheduleProblem problem, int[] start, Function<int[], ScheduleTrial> trials) {
        this.problem = problem;
        this.trials = trials;
        windows = problem.windows();
        tooFew = IntStream.range(0, windows)
                .map(window -> problem.least(window) - 1)
                .toArray();
        surelyTooFew = new boolean[windows];
        Arrays.fill(surelyTooFew, true);
        lowered = new int[windows];

        best = trials.apply(start);
        if (raise()) {
            lowerAll();
        }
    }

    /** The answer, or if it misses a target, the trial with the most servers. */
    ScheduleTrial result() {
        return best;
    }

    /** The windows whose counts more replications may change. */
    int windowsInDoubt() {
        return (int) IntStream.range(0, windows)
                .filter(window -> !surelyTooFew[window] || !best.verdict(window).isSure())
                .count();
    }

    /** Returns false if a window misses with the most servers. The steps are 1, 1, 2, 4 and so on. */
    private boolean raise() {
        int[] offered = problem.start();
        int[] raised = new int[windows];
        while (!best.meetsAll()) {
            int[] counts = best.counts.clone();
            for (int window : best.missedWindows()) {
                if (best.counts[window] == Range.MOST_SERVERS) {
                    return false;
                }
                int step = Math.max(1, raised[window]);
                raised[window] += step;
                int count = Math.min(Range.MOST_SERVERS, best.counts[window] + step);
                boolean ample = count > AMPLE * offered[window] + 10;
                for (int later = window; later < (ample ? windows : window + 1); later++) {
                    counts[later] = Math.max(counts[later], count);
                }
            }
            best = trials.apply(counts);
        }
        return true;
    }

    private boolean maySpare(int window) {
        return best.counts[window] - tooFew[window] > 1;
    }

    private void lowerAll() {
        // Where the schedule repeats, the last windows are neighbours of the first.
        int grouped = problem.repeats() ? windows - windows % SPACING : windows;
        while (IntStream.range(0, windows).anyMatch(this::maySpare)) {
            for (int first = 0; first < SPACING; first++) {
                lower(IntStream.iterate(first, window -> window < grouped, window -> window + SPACING)
                        .filter(this::maySpare)
                        .toArray());
            }
            IntStream.range(grouped, windows).filter(this::maySpare).forEach(window -> lower(new int[] {window}));
        }
    }

    /** For each of these windows, either takes a lower count or learns that it is too few. */
    private void lower(int[] group) {
        if (group.length == 0) {
            return;
        }
        int[] counts = best.counts.clone();
        for (int window : group) {
            counts[window] =
                    Math.max(counts[window] - Math.max(1, lowered[window]), (counts[window] + tooFew[window]) / 2);
        }

        if (!problem.isValid(counts)) {
            if (group.length == 1) {
                ruleOut(group[0], counts, true);
            } else {
                lowerInHalves(group);
            }
            return;
        }

        ScheduleTrial trial = trials.apply(counts);
        if (trial.meetsAll()) {
            Arrays.stream(group).forEach(window -> lowered[window] += best.counts[window] - counts[window]);
            best = trial;
        } else if (group.length == 1) {
            ruleOut(
                    group[0],
                    counts,
                    IntStream.range(0, windows).anyMatch(each -> trial.verdict(each) == Verdict.MISSED));
        } else {
            sortOut(group, trial);
        }
    }

    private void sortOut(int[] group, ScheduleTrial trial) {
        int[] blamed =
                IntStream.of(group).filter(window -> showsMiss(window, trial)).toArray();
        if (blamed.length == 0) {
            lowerInHalves(group);
            return;
        }
        int[] rest =
                IntStream.of(group).filter(window -> !showsMiss(window, trial)).toArray();
        lower(rest);
        for (int window : blamed) {
            // An earlier lowering that misses by itself may have caused this miss too, by a backlog that no row shows.
            boolean doubted = IntStream.of(rest)
                    .anyMatch(
                            other -> (other < window || problem.repeats()) && best.counts[other] > trial.counts[other]);
            if (!doubted) {
                ruleOut(
                        window,
                        trial.counts,
                        IntStream.of(affectedBy(window)).anyMatch(each -> trial.verdict(each) == Verdict.MISSED));
            }
        }
    }

    private boolean showsMiss(int window, ScheduleTrial trial) {
        int between = Math.floorMod(window - 2, windows);
        return IntStream.of(affectedBy(window)).anyMatch(each -> trial.missesByMoreThanChange(each, between, best));
    }

    /** A window, and the one before it, whose customers may still be there. */
    private int[] affectedBy(int window) {
        return window > 0 || problem.repeats()
                ? new int[] {window, Math.floorMod(window - 1, windows)}
                : new int[] {window};
    }

    private void lowerInHalves(int[] group) {
        for (int first = 0; first < 2; first++) {
            lower(IntStream.iterate(first, place -> place < group.length, place -> place + 2)
                    .map(place -> group[place])
                    .toArray());
        }
    }

    private void ruleOut(int window, int[] counts, boolean surely) {
        tooFew[window] = counts[window];
        surelyTooFew[window] = surely;
    }
}
