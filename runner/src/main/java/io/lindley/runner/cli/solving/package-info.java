/** The {@code --solve} and {@code --target} flags, and solutions as text and JSON. */
package io.lindley.runner.cli.solving;
