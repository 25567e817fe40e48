/** The methods that serve any model, because they run its station: splitting, and plain simulation. */
package io.lindley.internal.estimate.rare.general;
