/**
 * The event engine, which runs every model.
 *
 * <p>An {@code EventEngine} has one clock and one calendar. Each of its stations is one or more {@code Replica}s, which
 * hold the lines and the servers. {@code Traffic} feeds a station that is alone. Nothing is called back: a station keeps
 * counters and writes logs, which its driver reads now and then.
 */
package io.lindley.internal.simulate.event;
