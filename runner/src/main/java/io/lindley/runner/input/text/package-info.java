/** Opens users' files: gzip, encodings, line ends, and the limits on size. */
package io.lindley.runner.input.text;
