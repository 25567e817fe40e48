/** Everything that advances a queue: the event engine, the lanes, and the choice between them. */
package io.lindley.internal.simulate;
