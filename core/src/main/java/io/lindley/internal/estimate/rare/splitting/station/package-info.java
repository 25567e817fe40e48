/**
 * Paths that serve any model at one station, by splitting or plain simulation. They run the event engine, or a smaller
 * state that can be tilted.
 */
package io.lindley.internal.estimate.rare.splitting.station;
