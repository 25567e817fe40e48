/** Cuts lines into rows, and finds the delimiter and the header from a file's first lines. */
package io.lindley.runner.input.layout;
