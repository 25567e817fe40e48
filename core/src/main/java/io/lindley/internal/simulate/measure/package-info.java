/** Observers of a station, and the totals that they and the lanes fill. They know nothing of when a path ends. */
package io.lindley.internal.simulate.measure;
