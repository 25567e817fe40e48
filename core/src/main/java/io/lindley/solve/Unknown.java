package io.lindley.solve;

/** What a solve looks for. */
public enum Unknown {
    /** The fewest servers. */
    SERVERS,
    /** The least capacity. */
    CAPACITY,
    /** The largest load per server, to three digits, or to four where the rows are known exactly. */
    LOAD
}
