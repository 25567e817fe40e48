/** Reads network files. */
package io.lindley.runner.network;
