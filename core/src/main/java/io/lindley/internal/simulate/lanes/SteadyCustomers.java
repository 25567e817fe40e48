package io.lindley.internal.simulate.lanes;

/** What a discipline decides: the customers' times, and the number present. It takes the steps a block at a time. */
interface SteadyCustomers extends LaneSums {
    /** Takes the block's steps up to this index, after the {@link SteadyServers} have. */
    void add(int to);
}
