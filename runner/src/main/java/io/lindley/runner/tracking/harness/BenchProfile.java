package io.lindley.runner.tracking.harness;

import java.util.List;

/** How long JMH spends on each series. */
public enum BenchProfile {
    // An iteration runs on to the end of its last call, so a few long ones waste less time than many short ones.
    FULL(3, 6, 3.6, "-wi 1 -w 1700ms -i 2 -r 300ms"),
    QUICK(1, 4, 3, "-wi 1 -w 1200ms -i 3 -r 200ms"),

    /** Without forks, so that each kernel is compiled once and not for each series. */
    SMOKE(0, 2, 1, "-wi 0 -i 1 -r 1ms");

    private final int forks;
    private final int forksAgainst;
    private final double secondsAFork;
    private final String timing;

    BenchProfile(int forks, int forksAgainst, double secondsAFork, String timing) {
        this.forks = forks;
        this.forksAgainst = forksAgainst;
        this.secondsAFork = secondsAFork;
        this.timing = timing;
    }

    /** Forks a series, or under {@code --against} forks a side: an even number, so that each goes first as often. */
    public int forks(boolean against) {
        return against ? forksAgainst : forks;
    }

    /** About how long this number of forks takes, the start of their JVMs included. */
    public String duration(long forks) {
        long seconds = Math.round(forks * secondsAFork);
        return seconds < 120 ? seconds + " s" : Math.round(seconds / 60.0) + " minutes";
    }

    List<String> timing() {
        return List.of(timing.split(" "));
    }
}
