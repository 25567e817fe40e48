package io.lindley.random;

/** The generator behind a run's random numbers. */
public enum Generator {
    /** {@link SplitMix64}, the default and the faster. For a block of single-precision variates it seeds eight generators xoshiro256++. */
    SPLITMIX,
    /** {@link Philox}, for a second opinion from an unrelated design. */
    PHILOX
}
