/** Everything that turns simulated paths into estimates with intervals. */
package io.lindley.internal.estimate;
