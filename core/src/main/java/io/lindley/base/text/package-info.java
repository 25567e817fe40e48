/** Numbers and calls such as {@code exp(mean=1)}, read from text and written back. */
package io.lindley.base.text;
