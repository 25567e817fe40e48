package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.internal.simulate.measure.HorizonControls;

/** What up to 64 paths show at one time, by path. */
public final class Observation {
    public final double[] work = new double[LANES];
    public final double[] present = new double[LANES];

    /** How many servers are at work. */
    public final double[] busy = new double[LANES];

    /** Those who have been lost or have given up so far. */
    public final double[] unserved = new double[LANES];

    /** The control variates, if they are wanted. */
    public final double[][] controls = new double[HorizonControls.COUNT][LANES];

    /** The jobs so far, the initial work apart. */
    public final double[] jobs = new double[LANES];

    /**
     * The envelope: the largest of each job's size less its age times the horizon's fading. It is high while a big job
     * may still show in the queue.
     */
    public final double[] envelope = new double[LANES];

    /** Of the marked job: its size, and the server's idle time since it arrived. */
    public final double[] markedSize = new double[LANES];

    public final double[] idleSinceMark = new double[LANES];

    /** The largest job, if one is marked. */
    public final double[] largest = new double[LANES];

    /** Of the tagged customer: its class, and its wait and sojourn, which are NaN if it was lost or gave up. */
    public final int[] taggedClass = new int[LANES];

    public final double[] wait = new double[LANES];
    public final double[] sojourn = new double[LANES];

    /** The larger of the envelope and the jobs that came from the observation until the tagged customer left. */
    public final double[] taggedEnvelope = new double[LANES];
}
