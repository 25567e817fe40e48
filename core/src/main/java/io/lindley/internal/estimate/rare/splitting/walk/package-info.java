/** Walks of classical queues, which are split at thresholds that formulas give. */
package io.lindley.internal.estimate.rare.splitting.walk;
