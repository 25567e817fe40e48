/** Errors in the input, and the message and exit status of any failure. */
package io.lindley.runner.error;
