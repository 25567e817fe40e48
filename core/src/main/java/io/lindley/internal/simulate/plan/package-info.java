/** The one place that chooses a simulator. */
package io.lindley.internal.simulate.plan;
