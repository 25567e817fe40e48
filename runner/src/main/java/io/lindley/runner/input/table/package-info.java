/** Chooses columns and rows, and reads whole columns as instants, sizes or classes. */
package io.lindley.runner.input.table;
