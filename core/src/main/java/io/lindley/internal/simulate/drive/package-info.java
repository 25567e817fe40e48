/** The stopping rules that drive the event engine: to a horizon, through cycles or batches, or to a passage. */
package io.lindley.internal.simulate.drive;
