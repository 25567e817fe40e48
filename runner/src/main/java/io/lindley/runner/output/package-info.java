/** Results as text, JSON and CSV, and the writing of files. */
package io.lindley.runner.output;
