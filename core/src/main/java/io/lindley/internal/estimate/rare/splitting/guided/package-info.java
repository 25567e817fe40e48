/**
 * Paths of one station whose height is the logarithm of the score that they expect, by a rough formula that weighs big
 * jobs against many small ones. The formula's errors cost variance, never bias.
 */
package io.lindley.internal.estimate.rare.splitting.guided;
