/** One source of rows for each kind of file: delimited text, JSON, labelled cells, patterns and workbooks. */
package io.lindley.runner.input.source;
