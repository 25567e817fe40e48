package io.lindley.runner.tracking.harness;

import java.util.List;

/** How long JMH spends on each series. */
public enum BenchProfile {
    FULL(3, 6, 4, "-wi 3 -w 500ms -i 3 -r 400ms"),
    QUICK(1, 4, 3, "-wi 2 -w 600ms -i 3 -r 200ms"),
    SMOKE(1, 2, 1, "-wi 0 -i 1 -r 1ms");

    private final int forks;
    private final int forksAgainst;
    private final int secondsAFork;
    private final String timing;

    BenchProfile(int forks, int forksAgainst, int secondsAFork, String timing) {
        this.forks = forks;
        this.forksAgainst = forksAgainst;
        this.secondsAFork = secondsAFork;
        this.timing = timing;
    }

    /** Forks a series, or under {@code --against} forks a side: an even number, so that each goes first as often. */
    public int forks(boolean against) {
        return against ? forksAgainst : forks;
    }

    /** About how long so many forks take, the start of their JVMs included. */
    public String duration(long forks) {
        long seconds = forks * secondsAFork;
        return seconds < 120 ? seconds + " s" : Math.round(seconds / 60.0) + " minutes";
    }

    List<String> timing() {
        return List.of(timing.split(" "));
    }
}
