/** Reads .xlsx workbooks (ECMA-376). The streaming libraries do not tell which rows are hidden or which cells merged. */
package io.lindley.runner.input.sheet;
