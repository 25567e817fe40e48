/** The flags that commands share, and the reading of their values. */
package io.lindley.runner.cli.options;
