/** What the text of one cell spells: a number, a duration or a timestamp. */
package io.lindley.runner.input.cell;
