/** The exceptions that the library tells apart. */
package io.lindley.base.errors;
