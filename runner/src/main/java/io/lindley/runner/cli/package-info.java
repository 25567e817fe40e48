/** The list of commands, and the dispatch from arguments to one of them. */
package io.lindley.runner.cli;
