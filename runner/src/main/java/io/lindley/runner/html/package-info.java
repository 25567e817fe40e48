/** The page of {@code --report}: its blocks, its plots, and the choice of plots for a set of estimates. */
package io.lindley.runner.html;
