/** The laws that importance sampling draws from in place of the true ones, and the rough solutions that shape them. */
package io.lindley.internal.estimate.rare.proposal;
