/** Multilevel splitting, which copies the paths that come nearer to the event. */
package io.lindley.internal.estimate.rare.splitting;
